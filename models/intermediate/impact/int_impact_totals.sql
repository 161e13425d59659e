{% set measures = ['observed', 'averted', 'averted_lower', 'averted_upper', 'added_by_floor'] %}

with members as (
    select * from {{ ref('averted', 'int_members') }}
),

series as (
    select * from {{ ref('averted', 'int_weekly_coverage') }}
),

impact_phases as (
    select * from {{ ref('averted', 'int_impact_phases') }}
),

limits as (
    {{ from_each_estimator('limits') }}
),

periods as (
    select distinct
        member,
        period_start
    from members
),

member_coverage as (
    select
        series.region,
        periods.member,
        periods.period_start,
        series.population,
        {{ exact_sum('series.people_vaccinated') }} / count(*) as mean_vaccinated,
        arg_max(series.people_vaccinated, series.week_start) as people_vaccinated
    from periods
    inner join series on periods.member = series.age_group
    where series.week_start >= periods.period_start
    group by all
),

coverage as (
    select
        member_coverage.region,
        members.model,
        members.scenario,
        members.outcome,
        members.age_group,
        {{ exact_sum('member_coverage.population') }} as population,
        {{ exact_sum('member_coverage.mean_vaccinated') }} as mean_vaccinated,
        {{ exact_sum('member_coverage.people_vaccinated') }} as people_vaccinated
    from members
    inner join member_coverage
        on
            members.member = member_coverage.member
            and members.period_start = member_coverage.period_start
    group by all
),

totals as (
    select
        * exclude (phase, {{ measures | join(', ') }}),
        {% for measure in measures %}
            {{ whole_sum(measure) }} as {{ measure }},
        {% endfor %}
    from impact_phases
    group by all
)

select
    -- A model that gives the limits of its totals does better than a sum of weekly ones.
    {%- set estimate = 'coalesce(limits.averted, totals.averted)' %}
    totals.* replace (
        {{ estimate }} as averted,
        coalesce({{ at_most('limits.averted_lower', estimate) }}, totals.averted_lower)
            as averted_lower,
        coalesce({{ at_least('limits.averted_upper', estimate) }}, totals.averted_upper)
            as averted_upper
    ),
    coverage.population,
    coverage.people_vaccinated,
    100 * coverage.mean_vaccinated / nullif(coverage.population, 0) as mean_coverage_pct
from totals
inner join coverage using (region, model, scenario, outcome, age_group)
left join limits
    on
        totals.region = limits.region
        and totals.model = limits.model
        and totals.scenario = limits.scenario
        and totals.outcome = limits.outcome
        and if(totals.is_total, null, totals.age_group) is not distinct from limits.age_group
