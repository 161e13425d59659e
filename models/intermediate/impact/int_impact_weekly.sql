{{ config(materialized='plain_view') }}

with estimates as (
    {{ from_each_estimator('expected') }}
)

select
    * exclude (expected, expected_lower, expected_upper),
    {% for limit in ['', '_lower', '_upper'] %}
        expected{{ limit }} - observed as averted{{ limit }},
    {% endfor %}
from estimates
