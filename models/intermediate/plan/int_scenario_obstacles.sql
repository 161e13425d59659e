{{ config(materialized='plain_view') }}

with outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

scenario_groups as (
    select * from {{ ref('averted', 'int_scenario_groups') }}
),

age_bands as (
    select * from {{ ref('averted', 'stg_age_bands') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

estimates as (
    select * from {{ ref('averted', 'int_scenario_outcomes') }}
    where is_counted
),

-- A split band is shared among the study's own groups, and no further.
bands as (
    select
        age_bands.* replace (
            greatest(age_bands.age_min, age_groups.age_min) as age_min,
            least(age_bands.age_max, age_groups.age_max) as age_max
        )
    from age_bands
    inner join age_groups on {{ ages_overlap('age_bands', 'age_groups') }}
    where age_bands.age_group is not null or age_bands.is_split
),

usual_outcomes as (
    select list(label order by display_order) as labels from outcomes
    where is_severe and not is_new_name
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
    'scenario' as need,
    scenarios.scenario,
    null::varchar as outcome,
    'no_variant_start' as code,
    null::json as arguments
from scenarios
cross join study
where
    (scenarios.reference_multiplier != 1 or scenarios.variant != 'base')
    and coalesce(study.variant_week > study.last_week, true)

union all
select
    'scenario', scenario_groups.scenario, outcomes.outcome, 'band_too_wide',
    json_object('ages', scenario_groups.age_group, 'file', bands.file, 'band', bands.age)
from scenario_groups
inner join bands
    on
        {{ ages_overlap('bands', 'scenario_groups') }}
        and not {{ ages_within('bands', 'scenario_groups') }}
left join outcomes on bands.input = outcomes.outcome and outcomes.is_severe
where bands.input = 'cases' or not scenario_groups.is_reference

union all
select 'scenario', scenario, null, 'nobody_older', null
from scenarios
anti join estimates using (scenario)
where reference_age_max is not null

union all
select
    'scenario', estimates.scenario, null, 'start_outside',
    json_object('ages', estimates.age_group, 'day', estimates.first_week)
from estimates
cross join study
where estimates.first_week not between study.calibration_week and study.last_week

union all
select
    'scenario', scenarios.scenario, null, 'no_severe_outcome',
    json_object('outcomes', {{ in_words('usual_outcomes.labels', 'or') }})
from scenarios
cross join usual_outcomes
anti join estimates on scenarios.scenario = estimates.scenario and estimates.is_severe
where scenarios.literature_risks or scenarios.severe_effectiveness

union all
select
    'scenario', scenario, outcome, 'no_literature_risk',
    json_object('outcome', outcome, 'ages', age_group)
from estimates
where needs_fixed_risk and fixed_risk is null

union all
select 'reference', own.scenario, null, if(own.ages = [], 'no_reference', 'same_reference'), null
from reference_ages as own
inner join reference_ages as base on base.scenario = 'base'
inner join scenarios on own.scenario = scenarios.scenario
where scenarios.reference_age_max is not null and own.ages in ([], base.ages)

union all
select 'dose_levels', scenario, null, 'no_later_start', null from scenarios
where reference_age_max is not null or starts_at_eligibility or start_shift_weeks != 0

union all
select 'infections', scenario, null, 'two_kinds_of_risk', null from scenarios
where literature_risks and severe_effectiveness

union all
select 'base_alone', scenario, null, 'base_alone', null from scenarios
where scenario != 'base'
