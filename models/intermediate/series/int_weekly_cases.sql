{{ config(materialized='plain_view') }}

with study as (
    select * from {{ ref('averted', 'stg_study') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_outcomes') }}
)

select
    * exclude (outcome, observed),
    observed as cases
from weekly
where outcome = 'cases' and (select study.has_cases from study)
