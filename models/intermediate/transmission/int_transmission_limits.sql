{{ config(materialized='plain_view') }}

with replays as (
    select * from {{ ref('averted', 'int_transmission_replays') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
)

select
    regions.region,
    'scenario' as kind,
    'base' as scenario,
    replays.* exclude (region_index, week_index)
from replays
inner join regions using (region_index)
where replays.week_index is null
