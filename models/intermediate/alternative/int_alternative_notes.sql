{{ config(materialized='plain_view') }}

with ratios as (
    select * from {{ ref('averted', 'int_immunity_ratios') }}
),

simulations as (
    select * from {{ ref('averted', 'int_simulations') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

what_if_groups as (
    select * from {{ ref('averted', 'int_what_if_groups') }}
)

select
    regions.region,
    'susceptible floor' as subject,
    format(
        'In some draws of the alternative model under 1% of ages {} are susceptible; 1% is used.',
        string_agg(distinct simulations.age_group, ', ' order by simulations.age_group)
    ) as message
from ratios
inner join simulations using (simulation)
inner join regions using (region_index)
where ratios.floored_share > 0
group by regions.region

union all
select distinct
    'All', what_if,
    format(
        'The what-if {} is skipped: its ages must hold whole age groups, one or more, other than '
        || 'the reference.',
        what_if
    )
from what_if_groups
where not is_supported
