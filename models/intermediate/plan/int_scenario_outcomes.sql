{{ config(materialized='plain_view') }}

with scenario_groups as (
    select * from {{ ref('averted', 'int_scenario_groups') }}
),

scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

risks as (
    select * from {{ ref('averted', 'stg_literature_risks') }}
)

select
    scenario_groups.* exclude (is_reference, has_severe_outcomes),
    outcomes.outcome,
    outcomes.is_severe,
    -- The statuses have outcomes of their own, and are compared in the reference group too.
    outcomes.is_observed and not scenario_groups.is_reference as is_counted,
    outcomes.is_by_status and scenario_groups.has_severe_outcomes is not null as is_by_status,
    scenarios.population_scale,
    scenarios.variant,
    scenarios.waning_immunity,
    if(scenarios.severe_effectiveness, outcomes.outcome, 'cases') as effectiveness_outcome,
    scenarios.literature_risks and outcomes.is_severe as needs_fixed_risk,
    risks.risk as fixed_risk
from scenario_groups
inner join scenarios on scenario_groups.scenario = scenarios.scenario
cross join outcomes
left join risks
    on
        scenarios.literature_risks
        and outcomes.outcome = risks.outcome
        and scenario_groups.age_min = risks.age_min
        and scenario_groups.age_max = risks.age_max
where
    (is_counted or outcomes.is_by_status)
    and (scenario_groups.has_severe_outcomes or not outcomes.is_severe)
