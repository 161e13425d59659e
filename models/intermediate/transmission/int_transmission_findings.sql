{{ config(materialized='plain_view') }}

with drift as (
    select * from {{ ref('averted', 'int_reference_drift') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
)

select
    regions.region,
    'drift_untested' as code,
    2 as value
from regions
left join drift using (region_index)
where drift.drift is null
