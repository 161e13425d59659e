{% set measures = ['observed', 'averted', 'averted_lower', 'averted_upper'] %}

with weekly as (
    select * from {{ ref('averted', 'int_averted') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
)

select
    weekly.* exclude (week_start, {{ measures | join(', ') }}),
    if(weekly.week_start >= study.variant_week, 'from_variant', 'before_variant') as phase,
    min(weekly.week_start) as first_week,
    {% for measure in measures %}
        {{ exact_sum('weekly.' ~ measure) }} as {{ measure }},
    {% endfor %}
from weekly
cross join study
group by all
