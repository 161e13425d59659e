with asked as (
    select * from {{ ref('averted', 'int_scenario_models') }}
),

estimates as (
    select * from {{ ref('averted', 'int_scenario_outcomes') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

skips as (
    select * from {{ ref('averted', 'int_skips') }}
)

select
    asked.model,
    asked.needs,
    asked.follows_infections,
    asked.is_listed,
    estimates.* exclude (needs_fixed_risk, is_counted, is_by_status),
    (estimates.first_week - study.start_date) // 7 as first_week_index,
    (estimates.doses_from - study.start_date) // 7 as doses_from_index
from asked
inner join estimates
    on
        asked.scenario = estimates.scenario
        and if(list_contains(asked.needs, 'statuses'), estimates.is_by_status, estimates.is_counted)
cross join study
anti join skips
    on
        asked.scenario = skips.scenario
        and asked.model = skips.model
        and coalesce(skips.outcome, estimates.outcome) = estimates.outcome
