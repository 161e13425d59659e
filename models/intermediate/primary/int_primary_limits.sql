{{ config(materialized='plain_view') }}

with limits as (
    select * from {{ ref('averted', 'int_net_limits') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
)

select
    regions.region,
    'net' as kind,
    'net' as scenario,
    limits.* exclude (region_index)
from limits
inner join regions using (region_index)
