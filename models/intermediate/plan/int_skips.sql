with asked as (
    select * from {{ ref('averted', 'int_scenario_models') }}
),

of_scenarios as (
    select * from {{ ref('averted', 'int_scenario_obstacles') }}
),

of_inputs as (
    select * from {{ ref('averted', 'int_input_obstacles') }}
),

estimates as (
    select * from {{ ref('averted', 'int_scenario_outcomes') }}
    where is_counted
),

wording as (
    select * from {{ ref('averted', 'wording') }}
),

obstacles as (
    select
        asked.scenario,
        asked.model,
        asked.needs_severe_outcome,
        every.outcome,
        every.code,
        every.arguments,
        wording.display_order,
        {{ filled('wording.text', 'every.arguments') }} as reason
    from (
        select * from of_scenarios
        union all
        select * from of_inputs
    ) as every
    inner join wording using (code)
    inner join asked
        on
            list_contains(asked.needs, every.need)
            and coalesce(every.scenario = asked.scenario, true)
),

with_severe_outcome as (
    select distinct scenario, asked.model
    from asked
    inner join estimates using (scenario)
    anti join obstacles using (scenario, model, outcome)
    where estimates.is_severe
),

-- A scenario that is about severe outcomes is skipped whole when none of them is left.
skips as (
    select
        obstacles.* replace (if(
            obstacles.needs_severe_outcome and with_severe_outcome.model is null,
            null,
            obstacles.outcome
        ) as outcome)
    from obstacles
    left join with_severe_outcome using (scenario, model)
)

select scenario, model, outcome, code, arguments, reason from skips
qualify
    row_number() over (partition by scenario, model, outcome order by display_order, reason) = 1
    and (outcome is null or not bool_or(outcome is null) over (partition by scenario, model))
