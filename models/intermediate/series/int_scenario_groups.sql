with settings as (
    select * from {{ ref('averted', 'stg_study') }}
),

gate as (
    select * from {{ ref('averted', 'gate') }}
),

scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

study as (
    select study.* from settings as study
    cross join gate
    where study.has_weekly
),

chosen as (
    select scenarios.* from scenarios
    cross join study
    -- The headline's scenario runs even where the study does not list it.
    where scenarios.is_listed or scenarios.scenario in (select models.headline_scenario from models)
),

-- With a reference of its own, a scenario estimates only older ages, and cuts a group if it must.
study_groups as (
    select
        chosen.scenario,
        greatest(age_groups.age_min, chosen.reference_age_max + 1) as age_min,
        age_groups.age_max,
        age_groups.is_reference,
        age_groups.has_severe_outcomes,
        age_groups.is_open_cohort,
        if(
            age_groups.age_min <= chosen.reference_age_max,
            {{ age_label('(chosen.reference_age_max + 1)', 'age_groups.age_max') }},
            age_groups.age_group
        ) as age_group,
        if(
            chosen.starts_at_eligibility and age_groups.eligible_from is not null,
            {{ week_of('age_groups.eligible_from', 'study.start_date') }},
            study.era_week
        ) as doses_from,
        chosen.start_shift_weeks
    from chosen
    cross join age_groups
    cross join study
    where
        chosen.reference_age_max is null
        or (not age_groups.is_reference and age_groups.age_max > chosen.reference_age_max)
)

select
    * exclude (start_shift_weeks),
    doses_from + 7 * start_shift_weeks as first_week
from study_groups
union all by name
select
    scenario,
    reference_age_min as age_min,
    reference_age_max as age_max,
    true as is_reference,
    {{ age_label('reference_age_min', 'reference_age_max') }} as age_group
from chosen
where reference_age_max is not null
