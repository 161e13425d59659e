with members as (
    select * from {{ ref('averted', 'int_season_members') }}
),

estimates as (
    select * from {{ ref('averted', 'int_seasonal_averted') }}
),

months as (
    select * from {{ ref('averted', 'stg_season_months') }}
),

series as (
    select * from {{ ref('averted', 'int_season_series') }}
),

sums as (
    select
        members.region, members.season, estimates.scenario as method, outcome, members.age_group,
        members.ages, members.age_min, members.is_total, months.month,
        {{ exact_sum('estimates.observed') }} as observed,
        {{ whole_sum('estimates.averted') }} as averted,
        {{ exact_sum('months.coverage_pct * series.population') }}
        / {{ exact_sum('series.population') }} as coverage_pct
    from members
    inner join series using (series_index)
    inner join months using (series_index)
    inner join estimates using (unit, outcome)
    where estimates.week_start = months.month
    group by all
)

select
    *,
    observed + averted as expected
from sums
