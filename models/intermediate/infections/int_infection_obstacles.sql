{{ config(materialized='plain_view') }}

with estimates as (
    select * from {{ ref('averted', 'int_scenario_outcomes') }}
    where is_counted
),

products as (
    select * from {{ ref('averted', 'int_products') }}
),

curves as (
    select * from {{ ref('averted', 'stg_vaccine_effectiveness') }}
),

scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

subclinical_fractions as (
    select * from {{ ref('averted', 'stg_subclinical_fractions') }}
),

infection_protection as (
    select * from {{ ref('averted', 'input_infection_protection') }}
),

schedules as (
    select * from {{ ref('averted', 'stg_vaccine_products') }}
),

doses as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
    where measure = 'first_doses' and exclusion is null
),

curves_needed as (
    select distinct
        scenario,
        effectiveness_outcome as outcome,
        unnest(['base', variant]) as variant
    from estimates
)

select
    curves_needed.scenario,
    if(products.product_key is null, null, nullif(curves_needed.outcome, 'cases')) as outcome,
    if(products.product_key is null, 0, 8) as precedence,
    case
        when products.name is null
            then 'some doses name no product, and study.yml gives no product_mix'
        when products.product_key is null
            then format(
                '"{}" is not exactly one known product; add it to vaccine_effectiveness.csv or '
                || 'product_aliases.csv in the study', products.name
            )
        else format(
            'vaccine_effectiveness.csv has no curve of "{}" against {} for the variant "{}"',
            products.name, curves_needed.outcome, curves_needed.variant
        )
    end as reason
from curves_needed
cross join products
anti join curves
    on
        products.product_key = curves.product_key
        and curves_needed.outcome = curves.outcome
        and curves_needed.variant = curves.variant

union all
select
    scenario, null, 2, 'literature_risks and severe_effectiveness cannot both apply'
from scenarios
where literature_risks and severe_effectiveness

union all
select
    estimates.scenario, null, 9,
    format(
        'subclinical_fractions.csv has no row of {} for ages {}',
        study.weekly_disease, estimates.age_group
    )
from estimates
cross join study
anti join subclinical_fractions on estimates.age_min >= subclinical_fractions.age_min

union all
select
    scenarios.scenario, null, 9,
    format('infection_protection.csv has no row of {}', study.weekly_disease)
from scenarios
cross join study
where scenarios.waning_immunity and not exists (select 1 from infection_protection)

union all
select
    scenarios.scenario, null, 9,
    format('vaccine_products.csv does not say when the second dose of "{}" follows', products.name)
from scenarios
cross join products
semi join curves on products.product_key = curves.product_key and curves.doses_received = 2
anti join schedules
    on products.product_key = schedules.product_key and schedules.second_dose_share is not null

union all
select
    scenario, null, -1,
    'it follows a fixed population from before its first dose, which this study does not'
from estimates
where is_open_cohort or exists (
    select 1 from doses
    cross join study
    where doses.dose > 1 or doses.week_start < study.start_date
)
