{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
    where model = 'primary'
),

predictions as not materialized (
    select * from {{ ref('averted', 'int_primary_predictions') }}
),

weekly as not materialized (
    select * from {{ ref('averted', 'int_weekly_risks') }}
),

weeks as not materialized (
    select
        analyses.scenario,
        weekly.*,
        coalesce(analyses.fixed_risk, weekly.outcomes_per_case) as risk,
        predictions.predicted,
        -- No week counts as having had fewer cases without vaccination than it had with it.
        {% for limit in ['', '_lower', '_upper'] %}
            {{ at_least('predicted' ~ limit, 'weekly.cases') }} as expected_cases{{ limit }},
        {% endfor %}
    from analyses
    inner join predictions using (scenario, age_group)
    inner join weekly using (region_index, age_group, outcome, week_index)
)

select
    unit,
    'scenario' as kind,
    scenario,
    outcome,
    week_start,
    observed,
    {% for limit in ['', '_lower', '_upper'] %}
        {%- set expected = at_least('expected_cases' ~ limit ~ ' * risk', 'observed') %}
        {{ expected }} - observed as averted{{ limit }},
    {% endfor %}
from weeks
union all
-- The net figure has no such floor.
select
    unit, 'net', 'net', outcome, week_start, observed, (predicted - cases) * outcomes_per_case,
    null, null
from weeks
where scenario = 'base'
