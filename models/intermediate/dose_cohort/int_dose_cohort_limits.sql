{{ config(materialized='plain_view') }}

with draws as (
    select * from {{ ref('averted', 'int_cohort_draws') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
)

select
    regions.region,
    'dose_cohort' as model,
    draws.name as scenario,
    draws.outcome,
    draws.age_group,
    draws.lower as averted_lower,
    draws.upper as averted_upper
from draws
inner join regions using (region_index)
where draws.figure = 'total'
