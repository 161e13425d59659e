{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

models as (
    select * from {{ ref('averted', 'models') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_risks') }}
),

base as (
    select distinct
        outcome,
        age_group,
        age_min
    from analyses
    where scenario = 'base' and model in (
        select models.model from models
        where models.is_in_both
    )
)

select
    weekly.*,
    base.age_min
from base
inner join weekly using (outcome, age_group)
