with counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
),

weeks as (
    select * from {{ ref('averted', 'stg_weeks') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

monthly as (
    select
        coalesce(counts.region, 'All') as region,
        counts.age_group,
        strftime(weeks.month, '%Y-%m') as month,
        counts.measure as outcome,
        sum(counts.amount) as observed
    from counts
    inner join weeks on counts.week_start = weeks.week_start
    semi join outcomes on counts.measure = outcomes.outcome
    cross join study
    where
        counts.exclusion is null and study.has_cases
        -- Rows of unknown region are not one place, so their outcomes may exceed their cases.
        and (counts.region is not null or not study.is_regional)
    group by all
)

select
    *,
    sum(if(outcome = 'cases', observed, 0)) over (partition by region, age_group, month) as cases
from monthly
qualify outcome != 'cases' and observed > 0
