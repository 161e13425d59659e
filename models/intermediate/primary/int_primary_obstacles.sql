{{ config(materialized='plain_view') }}

with scenario_groups as (
    select * from {{ ref('averted', 'int_scenario_groups') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

reference_ages as (
    select
        scenario_groups.scenario,
        list_sort(flatten(list(range(
            greatest(scenario_groups.age_min, age_groups.age_min),
            least(scenario_groups.age_max, age_groups.age_max) + 1
        )))) as ages
    from scenario_groups
    cross join age_groups
    where scenario_groups.is_reference
    group by scenario_groups.scenario
)

select
    own.scenario,
    'primary' as model,
    null::varchar as outcome,
    2 as precedence,
    if(
        len(own.ages) = 0,
        'the study has none of its reference ages',
        'its reference is the same as the base scenario''s'
    ) as reason
from reference_ages as own
inner join reference_ages as base on base.scenario = 'base'
inner join scenarios on own.scenario = scenarios.scenario
where scenarios.reference_age_max is not null and (len(own.ages) = 0 or own.ages = base.ages)
