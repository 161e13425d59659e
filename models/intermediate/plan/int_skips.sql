with asked as (
    select * from {{ ref('averted', 'int_scenario_models') }}
),

of_every_model as (
    select * from {{ ref('averted', 'int_scenario_obstacles') }}
),

estimates as (
    select * from {{ ref('averted', 'int_scenario_outcomes') }}
    where is_counted
),

of_infections as (
    select * from {{ ref('averted', 'int_infection_obstacles') }}
),

of_one_model as (
    {{ from_each_estimator('obstacles') }}
),

obstacles as (
    select of_one_model.* from of_one_model
    semi join asked using (scenario, model)
    union all by name
    select
        asked.model,
        of_every_model.*
    from of_every_model
    inner join asked using (scenario)
    union all by name
    select
        asked.model,
        of_infections.*
    from of_infections
    inner join asked using (scenario)
    where asked.follows_infections
),

with_severe_outcome as (
    select distinct
        asked.scenario,
        asked.model
    from asked
    inner join estimates using (scenario)
    anti join obstacles using (scenario, model, outcome)
    where estimates.is_severe
),

-- A scenario that is about severe outcomes is skipped whole when none of them is left.
skips as (
    select
        asked.scenario,
        asked.model,
        if(
            asked.needs_severe_outcome and with_severe_outcome.model is null,
            null,
            obstacles.outcome
        ) as skipped_outcome,
        first(obstacles.reason order by obstacles.precedence, obstacles.reason) as reason
    from obstacles
    inner join asked using (scenario, model)
    left join with_severe_outcome using (scenario, model)
    group by all
)

select
    scenario,
    model,
    skipped_outcome as outcome,
    reason
from skips
qualify outcome is null or not bool_or(outcome is null) over (partition by scenario, model)
