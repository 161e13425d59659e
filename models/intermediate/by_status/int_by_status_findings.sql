{{ config(materialized='plain_view') }}

with cells as (
    select * from {{ ref('averted', 'int_status_cells') }}
),

base as (
    select
        *,
        100 * reference_people < {{ assumption('small_reference_pct') }} * people as is_small
    from cells
    where scenario = 'base'
)

select
    region,
    age_group,
    outcome,
    '<outcome>_unknown_status' as code,
    {{ exact_sum('unknown') }} as part,
    {{ exact_sum('unknown + observed') }} as whole
from base
group by all
union all
select
    region,
    age_group,
    outcome,
    '<outcome>_small_reference' as code,
    {{ exact_sum('if(is_small, abs(averted), 0)') }} as part,
    {{ exact_sum('abs(averted)') }} as whole
from base
group by all
union all by name
select
    region,
    'nobody_in_reference' as code,
    json_object(
        'ages', string_agg(distinct age_group, ', ' order by age_group),
        'weeks', count(distinct week_start)
    ) as arguments
from cells
where reference_people = 0 and people + observed > 0
group by region
