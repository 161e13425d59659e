with estimates as (
    select * from {{ ref('averted', 'int_estimates') }}
    where kind = 'what_if'
),

what_ifs as (
    select * from {{ ref('averted', 'stg_what_ifs') }}
)

select
    estimates.region, estimates.model, what_ifs.what_if, what_ifs.description, estimates.outcome,
    estimates.age_group, estimates.ages, estimates.age_min, estimates.is_total,
    estimates.period_start, estimates.observed,
    {% for limit in ['', '_lower', '_upper'] %}
        estimates.averted{{ limit }} as further_averted{{ limit }},
    {% endfor %}
from estimates
inner join what_ifs on estimates.scenario = what_ifs.what_if
