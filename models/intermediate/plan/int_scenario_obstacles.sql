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
)

select
    scenarios.scenario,
    null::varchar as outcome,
    1 as precedence,
    'the study has no variant_start within its period' as reason
from scenarios
cross join study
where
    (scenarios.reference_multiplier != 1 or scenarios.variant != 'base')
    and coalesce(study.variant_week > study.last_week, true)

union all
select
    scenario_groups.scenario, outcomes.outcome, 3,
    format(
        'it needs ages {} apart, but {} has the band "{}"',
        scenario_groups.age_group, bands.file, bands.age
    )
from scenario_groups
inner join bands
    on
        {{ ages_overlap('bands', 'scenario_groups') }}
        and not {{ ages_within('bands', 'scenario_groups') }}
left join outcomes on bands.input = outcomes.outcome and outcomes.is_severe
where bands.input = 'cases' or not scenario_groups.is_reference

union all
select scenario, null, 4, 'no age group is older than its reference'
from scenarios
anti join estimates using (scenario)
where reference_age_max is not null

union all
select
    estimates.scenario, null, 5,
    format(
        'ages {} would start on {}, outside the study', estimates.age_group, estimates.first_week
    )
from estimates
cross join study
where estimates.first_week not between study.calibration_week and study.last_week

union all
select
    scenarios.scenario, null, 6,
    format('the study has no {} to apply it to', {{ in_words('usual_outcomes.labels', 'or') }})
from scenarios
cross join usual_outcomes
anti join estimates
    on scenarios.scenario = estimates.scenario and estimates.is_severe
where scenarios.literature_risks or scenarios.severe_effectiveness

union all
select
    scenario, outcome, 7,
    format('literature_risks.csv has no {} for ages {}', outcome, age_group)
from estimates
where needs_fixed_risk and fixed_risk is null
