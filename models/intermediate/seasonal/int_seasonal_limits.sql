{{ config(materialized='plain_view') }}

with members as (
    select * from {{ ref('averted', 'int_season_members') }}
),

limits as (
    select * from {{ ref('averted', 'int_season_limits') }}
),

reported as (
    select distinct estimate_index, region, season, age_group, is_total from members
)

select
    reported.region,
    reported.season,
    'method' as kind,
    limits.method as scenario,
    if(reported.is_total, null, reported.age_group) as age_group,
    limits.* exclude (estimate_index, method),
    -- The estimate takes the likeliest multiplier, which may lie at one end of its range.
    true as is_as_drawn
from limits
inner join reported using (estimate_index)
