{{ config(materialized='plain_view') }}

with draws as (
    select * from {{ ref('averted', 'int_cohort_draws') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

members as (
    select * from {{ ref('averted', 'int_members') }}
),

reported as (
    select distinct * exclude (member) from members
    where model = 'dose_cohort' and scenario = 'base'
)

select
    regions.region,
    reported.*,
    draws.figure,
    draws.name,
    draws.place,
    draws.estimate,
    least(draws.lower, draws.estimate) as lower,
    greatest(draws.upper, draws.estimate) as upper
from draws
inner join regions using (region_index)
inner join reported
    on
        draws.outcome = reported.outcome
        and draws.age_group is not distinct from if(reported.is_total, null, reported.age_group)
where draws.figure in ('averted', 'added', 'what_if')
