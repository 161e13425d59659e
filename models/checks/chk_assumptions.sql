with shipped as (
    select * from {{ ref('averted', 'assumptions') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

chosen as (
    select * from {{ ref('averted', 'stg_assumptions') }}
),

known as (
    select assumption from shipped
    union all
    -- A threshold such as outcome_floor_caution may be set for one outcome: deaths_floor_caution.
    select outcomes.outcome || substring(shipped.assumption, len('outcome_'))
    from shipped
    cross join outcomes
    where starts_with(shipped.assumption, 'outcome_') and outcomes.is_weekly
)

select
    *,
    assumption in (select known.assumption from known) as is_known,
    coalesce(value >= 0 and (value <= 1 or assumption not like 'protection%'), false) as is_usable
from chosen
where file is not null
