with weeks as (
    select * from {{ ref('averted', 'int_status_weeks') }}
),

members as (
    select * from {{ ref('averted', 'int_members') }}
),

sums as (
    select
        weeks.region,
        weeks.outcome,
        members.age_group,
        members.ages,
        members.age_min,
        members.is_total,
        weeks.status,
        weeks.is_reference,
        {{ exact_sum('weeks.events') }} as observed,
        {{ exact_sum('weeks.compared_events') }} as events,
        {{ exact_sum('weeks.ratio * weeks.reference_events') }} as expected,
        {{ exact_sum('pow(weeks.ratio, 2) * weeks.reference_events') }} as expected_variance
    from weeks
    inner join members using (unit, scenario, outcome)
    where members.model = 'by_status' and members.scenario = 'base' and weeks.status is not null
    group by all
),

ratios as (
    select
        *,
        events / nullif(expected, 0) as rate_ratio,
        sqrt(1 / nullif(events, 0) + expected_variance / nullif(pow(expected, 2), 0)) as spread
    from sums
)

select
    * exclude (events, expected, expected_variance, rate_ratio, spread),
    expected - events as averted,
    averted - 1.96 * sqrt(expected_variance + events) as averted_lower,
    averted + 1.96 * sqrt(expected_variance + events) as averted_upper,
    100 * (1 - rate_ratio) as effectiveness_pct,
    100 * (1 - rate_ratio * exp(1.96 * {{ at_most('spread', 100) }})) as effectiveness_pct_lower,
    100 * (1 - rate_ratio * exp(-1.96 * spread)) as effectiveness_pct_upper
from ratios
