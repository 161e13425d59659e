{{ config(materialized='plain_view') }}

with of_plan as (
    select * from {{ ref('averted', 'int_plan_notes') }}
),

of_inputs as (
    select * from {{ ref('averted', 'int_input_notes') }}
),

of_seasons as (
    select * from {{ ref('averted', 'int_season_notes') }}
),

of_estimators as (
    {{ from_each_estimator('plan_notes') }}
)

select * from of_plan
union all by name
select * from of_inputs
union all by name
select * from of_estimators
union all by name
select * from of_seasons
