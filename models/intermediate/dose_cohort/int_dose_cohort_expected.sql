with weeks as (
    select * from {{ ref('averted', 'int_cohort_weeks') }}
),

draws as (
    select * from {{ ref('averted', 'int_cohort_draws') }}
),

limits as (
    select * from draws
    where figure = 'week'
)

select
    weeks.region,
    weeks.region_index,
    weeks.model,
    weeks.scenario,
    weeks.outcome,
    weeks.age_group,
    weeks.week_start,
    weeks.observed,
    weeks.expected,
    {{ at_most('limits.lower', 'weeks.expected') }} as expected_lower,
    {{ at_least('limits.upper', 'weeks.expected') }} as expected_upper,
    0 as added_by_floor
from weeks
left join limits
    on
        weeks.scenario = limits.name
        and weeks.region_index = limits.region_index
        and weeks.outcome = limits.outcome
        and weeks.age_group = limits.age_group
        and weeks.week_index = limits.place
