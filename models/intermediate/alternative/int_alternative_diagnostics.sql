{{ config(materialized='plain_view') }}

with simulations as (
    select * from {{ ref('averted', 'int_simulations') }}
),

ratios as (
    select * from {{ ref('averted', 'int_immunity_ratios') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_cases') }}
),

expected as (
    select * from {{ ref('averted', 'int_alternative_expected') }}
),

curves as (
    select * from {{ ref('averted', 'stg_vaccine_effectiveness') }}
),

products as (
    select * from {{ ref('averted', 'int_products') }}
),

valid as (
    select min(curves.valid_through) as last_day
    from curves
    semi join products using (product_key)
    where curves.outcome = 'cases' and curves.variant = 'base' and curves.doses_received <= 2
)

select
    weekly.region,
    weekly.age_group,
    'susceptible_floor' as diagnostic,
    100 * {{ exact_sum('abs(ratios.ratio - 1) * weekly.cases * ratios.floored_share') }}
    / greatest({{ exact_sum('abs(ratios.ratio - 1) * weekly.cases') }}, 1e-9) as value
from simulations
inner join ratios using (simulation)
inner join weekly using (region_index, age_group, week_index)
where simulations.scenario = 'base' and simulations.outcome = 'cases'
group by all

union all by name
select
    expected.region,
    expected.age_group,
    'curves_expired' as diagnostic,
    {{ exact_sum(
        'if(expected.week_start > valid.last_day, abs(expected.expected - expected.observed), 0)'
    ) }} as part,
    {{ exact_sum('abs(expected.expected - expected.observed)') }} as whole
from expected
cross join valid
where expected.scenario = 'base' and expected.outcome = 'cases'
group by all
