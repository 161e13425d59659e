with counts as (
    select * from {{ ref('averted', 'stg_counts') }}
),

outcomes as (
    select * from {{ ref('averted', 'input_outcomes') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

reports as (
    select
        measure as outcome,
        -- A date in the future is a typo, and does not show how far the reports have come.
        max(date) filter (where date <= current_date and not is_blank) as last_date
    from counts
    group by measure
)

select
    outcomes.outcome,
    outcomes.label,
    outcomes.display_order,
    outcomes.is_weekly,
    outcomes.is_new_name,
    outcomes.curves_from,
    -- A severe outcome is any weekly outcome other than cases.
    outcomes.is_weekly and outcomes.outcome != 'cases' as is_severe,
    (outcomes.outcome = 'cases' and study.has_cases) or reports.outcome is not null as is_observed,
    outcomes.outcome || ' by status' in (select other.outcome from reports as other)
        as is_by_status,
    coalesce(study.reported_through, greatest(study.last_day, reports.last_date))
        as reported_through
from outcomes
cross join study
left join reports on outcomes.outcome = reports.outcome
