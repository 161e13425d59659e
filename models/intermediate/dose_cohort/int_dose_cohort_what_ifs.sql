{{ config(materialized='plain_view') }}

with figures as (
    select * from {{ ref('averted', 'int_cohort_figures') }}
),

weeks as (
    select * from {{ ref('averted', 'int_cohort_weeks') }}
),

members as (
    select * from {{ ref('averted', 'int_members') }}
),

by_member as (
    select
        region,
        outcome,
        age_group as member,
        {{ exact_sum('observed') }} as observed
    from weeks
    where scenario = 'base' and 'what_if' in (select figures.figure from figures)
    group by all
),

observed as (
    select
        by_member.region,
        by_member.outcome,
        members.age_group,
        {{ exact_sum('by_member.observed') }} as observed
    from by_member
    inner join members using (outcome, member)
    where members.model = 'dose_cohort' and members.scenario = 'base'
    group by all
)

select
    figures.* exclude (scenario, is_severe, figure, name, place, estimate, lower, upper),
    figures.name as what_if,
    observed.observed,
    figures.estimate as further_averted,
    figures.lower as further_averted_lower,
    figures.upper as further_averted_upper
from figures
inner join observed using (region, outcome, age_group)
where figures.figure = 'what_if'
