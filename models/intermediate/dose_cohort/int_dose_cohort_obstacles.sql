{{ config(materialized='plain_view') }}

with curves as (
    select * from {{ ref('averted', 'int_cohort_curves') }}
),

scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

missing as (
    select
        curves.outcome,
        format(
            'vaccine_effectiveness.csv has no curve against {0} for dose {1} of "{2}" and the '
            || 'variant "{3}". Add the published effectiveness, one row for each time since the '
            || 'dose, under the header product,outcome,variant,doses_received,from_week,mean,lower,'
            || 'upper, as in {2},{0},{3},{1},2,0.6,0.5,0.7',
            curves.outcome, curves.dose, curves.product_key, curves.variant
        ) as reason
    from curves
    where curves.is_needed and curves.curve_product is null
)

select
    scenarios.scenario,
    'dose_cohort' as model,
    -- With no outcome left, the whole model is skipped.
    if(
        (select count(distinct lacking.outcome) from missing as lacking)
        = (
            select count(*) from outcomes
            where outcomes.is_observed
        ),
        null,
        missing.outcome
    ) as outcome,
    8 as precedence,
    missing.reason
from scenarios
cross join missing

union all
select scenario, 'dose_cohort', null, 2, 'this model has no reference and no later start'
from scenarios
where reference_age_max is not null or starts_at_eligibility or start_shift_weeks != 0
