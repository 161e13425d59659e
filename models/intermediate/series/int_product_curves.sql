with curves as (
    select * from {{ ref('averted', 'stg_vaccine_effectiveness') }}
),

schedules as (
    select * from {{ ref('averted', 'stg_vaccine_products') }}
),

products as (
    select * from {{ ref('averted', 'int_products') }}
)

select
    curves.*,
    schedules.second_dose_after_weeks,
    schedules.second_dose_share
from curves
semi join products using (product_key)
left join schedules using (product_key)
