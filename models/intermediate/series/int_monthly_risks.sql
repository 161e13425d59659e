with weekly as (
    select * from {{ ref('averted', 'int_weekly_outcomes') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

monthly as (
    select
        unit,
        region,
        age_group,
        outcome,
        month,
        {{ exact_sum('observed') }} as outcomes
    from weekly
    group by all
),

by_outcome as (
    select
        *,
        max(outcomes) filter (where outcome = 'cases')
            over (partition by unit, month) as cases
    from monthly
    qualify outcome != 'cases'
),

own_risks as (
    select
        by_outcome.*,
        if(by_outcome.cases > 0, by_outcome.outcomes / by_outcome.cases, 0) as own_risk,
        last_day(by_outcome.month) + study.reporting_lag_days <= outcomes.reported_through
            as is_complete
    from by_outcome
    inner join outcomes on by_outcome.outcome = outcomes.outcome
    cross join study
    where outcomes.is_observed and study.has_cases
)

select
    *,
    arg_max(own_risk, month) filter (where is_complete) over (partition by unit, outcome)
        as last_complete_risk,
    -- With no complete month there is nothing to carry, and each month keeps its own risk.
    not is_complete and last_complete_risk is not null as is_carried_forward,
    if(is_carried_forward, last_complete_risk, own_risk) as risk
from own_risks
