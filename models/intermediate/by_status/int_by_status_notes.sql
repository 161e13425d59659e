{{ config(materialized='plain_view') }}

with cells as (
    select * from {{ ref('averted', 'int_status_cells') }}
)

select
    region,
    'reference status' as subject,
    format(
        'Ages {} have nobody in the reference status in {} of the weeks, whose events count as '
        || 'observed and add nothing to the averted.',
        string_agg(distinct age_group, ', ' order by age_group), count(distinct week_start)
    ) as message
from cells
where reference_people = 0 and people + observed > 0
group by region
