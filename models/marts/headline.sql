with figures as (
    select * from {{ ref('averted', 'int_headline') }}
)

select
    region, outcome, age_group, ages, observed, averted, averted_lower, averted_upper, verdict,
    model, season, reason,
    if(kind = 'scenario', scenario, 'base') as scenario,
    {% for limit in ['', '_lower', '_upper'] %}
        -- A net limit can take away more than was observed, which is no share of anything.
        if(
            observed + averted{{ limit }} > 0,
            {{ reduction_pct('averted' ~ limit, 'observed') }},
            null
        ) as reduction_pct{{ limit }},
    {% endfor %}
from figures
