{{ config(materialized='plain_view') }}

with cells as (
    select * from {{ ref('averted', 'int_status_cells') }}
)

select
    region,
    'scenario' as kind,
    scenario,
    outcome,
    age_group,
    {% for limit, deviations in [('_lower', -1.96), ('_upper', 1.96)] %}
        {{ exact_sum('averted') }} + {{ deviations }} * sqrt({{ exact_sum('variance') }})
            as averted{{ limit }},
    {% endfor %}
from cells
group by region, scenario, outcome, rollup(age_group)
