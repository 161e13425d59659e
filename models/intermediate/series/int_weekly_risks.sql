with weekly as (
    select * from {{ ref('averted', 'int_weekly_outcomes') }}
),

cases as (
    select * from {{ ref('averted', 'int_weekly_cases') }}
),

risks as (
    select * from {{ ref('averted', 'int_monthly_risks') }}
)

select
    weekly.* exclude (month),
    cases.cases,
    coalesce(risks.risk, 1) as outcomes_per_case
from weekly
inner join cases using (unit, week_index, month)
left join risks using (unit, outcome, month)
