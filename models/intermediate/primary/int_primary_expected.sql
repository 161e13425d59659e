{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

predictions as (
    select * from {{ ref('averted', 'int_primary_predictions') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_risks') }}
),

weeks as (
    select
        analyses.model,
        analyses.scenario,
        weekly.*,
        coalesce(analyses.fixed_risk, weekly.outcomes_per_case) as risk,
        -- No week counts as having had fewer cases without vaccination than it had with it.
        {% for limit in ['', '_lower', '_upper'] %}
            {{ at_least('predicted' ~ limit, 'weekly.cases') }} as expected_cases{{ limit }},
        {% endfor %}
    from analyses
    inner join predictions using (scenario, age_group)
    inner join weekly using (region_index, age_group, outcome, week_index)
    where analyses.model = 'primary'
)

select
    region,
    region_index,
    model,
    scenario,
    outcome,
    age_group,
    week_start,
    observed,
    {% for limit in ['', '_lower', '_upper'] %}
        {{ at_least('expected_cases' ~ limit ~ ' * risk', 'observed') }} as expected{{ limit }},
    {% endfor %}
    expected - observed - (expected_cases * risk - cases * risk) as added_by_floor
from weeks
