{{ config(materialized='plain_view') }}

with simulations as (
    select * from {{ ref('averted', 'int_simulations') }}
),

ratios as not materialized (
    select * from {{ ref('averted', 'int_immunity_ratios') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_cases') }}
),

estimates as (
    select * from {{ ref('averted', 'int_alternative_averted') }}
    where kind = 'scenario' and scenario = 'base'
),

curves as (
    select * from {{ ref('averted', 'int_product_curves') }}
),

units as (
    select * from {{ ref('averted', 'int_units') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

valid as (
    select min(valid_through) as last_day from curves
    where outcome = 'cases' and variant = 'base' and doses_received <= 2
),

sums as (
    select
        units.region,
        units.age_group,
        estimates.outcome,
        {{ exact_sum('averted') }} as averted,
        {{ exact_sum('added_by_floor') }} as added_by_floor,
        {{ exact_sum('abs(averted)') }} as whole,
        {{ exact_sum('if(week_start > valid.last_day, abs(averted), 0)') }} as expired
    from estimates
    inner join units using (unit)
    cross join valid
    group by all
)

select
    weekly.region,
    weekly.age_group,
    'susceptible_floor' as code,
    100 * {{ exact_sum('abs(ratios.ratio - 1) * weekly.cases * ratios.floored_share') }}
    / greatest({{ exact_sum('abs(ratios.ratio - 1) * weekly.cases') }}, 1e-9) as value
from simulations
inner join ratios using (simulation)
inner join weekly using (region_index, age_group, week_index)
where simulations.scenario = 'base' and simulations.outcome = 'cases'
group by all

union all by name
select region, age_group, 'curves_expired' as code, expired as part, whole from sums
where outcome = 'cases'

union all by name
-- Measured on the region's total and given to each age group, since in a group with two deaths the
-- floor's share is large by chance.
select
    region,
    outcome,
    '<outcome>_carried_risk' as code,
    100 * greatest(least({{ exact_sum('added_by_floor') }} / {{ exact_sum('averted') }}, 1), 0)
        as value
from sums
group by region, outcome
having {{ exact_sum('averted') }} >= 1

union all by name
select
    regions.region,
    'few_susceptible' as code,
    json_object('ages', array_to_string(list_sort(list(distinct simulations.age_group)), ', '))
        as arguments
from ratios
inner join simulations using (simulation)
inner join regions using (region_index)
where ratios.floored_share > 0
group by regions.region
