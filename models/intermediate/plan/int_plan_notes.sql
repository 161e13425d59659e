{{ config(materialized='plain_view') }}

with asked as (
    select * from {{ ref('averted', 'int_scenario_models') }}
    where is_listed
),

skips as (
    select * from {{ ref('averted', 'int_skips') }}
),

model_counts as (
    select
        scenario,
        count(*) as model_count
    from asked
    group by scenario
),

explained as (
    select
        skips.*,
        count(*) over (partition by skips.scenario, skips.outcome, skips.reason)
        < model_counts.model_count as is_one_model,
        -- When a model's base is skipped, one note says it for every scenario.
        bool_or(skips.scenario = 'base' and skips.outcome is null) over (partition by skips.model)
            as is_whole_model
    from skips
    inner join model_counts using (scenario)
)

select
    'All' as region,
    model || ' model' as subject,
    format('The {} model is skipped: {}.', model, reason) as message
from explained
where scenario = 'base' and is_whole_model

union all
select distinct
    'All', scenario,
    format(
        'The scenario {} {}{}: {}.',
        scenario,
        coalesce('leaves out ' || outcome, 'is skipped'),
        if(is_one_model, ' for the ' || model || ' model', ''),
        reason
    )
from explained
where not is_whole_model
