{% set limits = ['', '_lower', '_upper'] %}

-- Not materialized, and read in two branches below, so that each filter reaches the scans and the
-- other scenarios are not computed for every region.
with weekly as not materialized (
    select * from {{ ref('averted', 'int_impact_weekly') }}
),

members as (
    select * from {{ ref('averted', 'int_members') }}
    where {{ is_listed('scenario') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

series as not materialized (
    select * from {{ ref('averted', 'int_weekly_coverage') }}
),

-- Computed once for the groups and for the totals.
estimates as materialized (
    select * from weekly
    where scenario = 'base'
    union all
    select * from weekly
    where scenario != 'base' and region_index = 0
),

{%- set keys = 'region_index, model, scenario, outcome, week_start' %}

of_groups as (
    select
        members.* exclude (member, period_start, is_severe),
        series.region,
        estimates.week_start,
        estimates.observed,
        {% for limit in limits %}
            estimates.averted{{ limit }},
        {% endfor %}
        100 * series.people_vaccinated / nullif(series.population, 0) as coverage_pct
    from estimates
    -- Every estimate has its week. As an outer join it is not moved before the other.
    left join series using (region_index, age_group, week_start)
    inner join members using (model, scenario, outcome, age_group)
    where not members.is_total
),

total_estimates as (
    select
        {{ keys }},
        {{ exact_sum('observed') }} as observed,
        {% for limit in limits %}
            if(
                count(averted) = count(observed), {{ exact_sum('averted' ~ limit) }}, null
            ) as averted{{ limit }},
        {% endfor %}
    from estimates
    group by all
),

-- A member that starts later than its total counts in the coverage, and in nothing else.
total_coverage as (
    select
        {{ keys }},
        100 * {{ exact_sum('series.people_vaccinated') }}
        / nullif({{ exact_sum('series.population') }}, 0) as coverage_pct
    from members
    inner join series on members.member = series.age_group
    where
        members.is_total and series.week_start >= members.period_start
        and (members.scenario = 'base' or series.region_index = 0)
    group by all
),

totals as (
    select distinct * exclude (member, period_start, is_severe) from members
    where is_total
),

sums as (
    select * from of_groups
    union all by name
    select * exclude (region_index)
    from total_coverage
    inner join totals using (model, scenario, outcome)
    inner join regions using (region_index)
    left join total_estimates using ({{ keys }})
)

select
    *,
    {% for limit in limits %}
        observed + averted{{ limit }} as expected{{ limit }},
    {% endfor %}
    {{ reduction_pct('averted', 'observed') }} as reduction_pct
from sums
