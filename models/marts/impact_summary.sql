with estimates as (
    select * from {{ ref('averted', 'int_estimates') }}
    where kind = 'scenario' and is_listed
)

select
    region, model, scenario, outcome, age_group, ages, age_min, is_total, period_start, period_end,
    population, observed, mean_coverage_pct, people_vaccinated,
    if(is_base, verdict, null) as verdict,
    {% for limit in ['', '_lower', '_upper'] %}
        {%- set reduction = reduction_pct('averted' ~ limit, 'observed') %}
        {%- set adjusted = '100 * (' ~ reduction ~ ') / nullif(mean_coverage_pct, 0)' %}
        averted{{ limit }},
        {{ reduction }} as reduction_pct{{ limit }},
        {{ at_most(adjusted, 100) }} as adjusted_reduction_pct{{ limit }},
    {% endfor %}
    {{ number_needed_to_vaccinate('people_vaccinated', 'averted') }}
from estimates
