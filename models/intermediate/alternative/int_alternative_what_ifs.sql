{{ config(materialized='plain_view') }}

{% set measures = [
    'observed', 'further_averted', 'further_averted_lower', 'further_averted_upper'
] %}

with what_ifs as (
    select * from {{ ref('averted', 'int_what_if_groups') }}
),

ratios as (
    select * from {{ ref('averted', 'int_what_if_ratios') }}
),

base as (
    select * from {{ ref('averted', 'int_base_weekly') }}
),

members as (
    select * from {{ ref('averted', 'int_members') }}
),

by_member as (
    select
        base.region,
        what_ifs.what_if,
        base.outcome,
        base.age_group,
        min(base.week_start) as period_start,
        {{ exact_sum('base.observed') }} as observed,
        -- More cases in the what-if means fewer averted, so the limits change places.
        {% for limit, opposite in [('', ''), ('_lower', '_upper'), ('_upper', '_lower')] %}
            {{ exact_sum(
                '(1 - ratios.ratio' ~ opposite ~ ') * base.cases * base.outcomes_per_case'
            ) }} as further_averted{{ limit }},
        {% endfor %}
    from what_ifs
    inner join ratios using (replay)
    inner join base using (region_index, age_group, week_index)
    where base.week_index >= what_ifs.first_week_index
    group by all
)

select
    by_member.region,
    members.model,
    by_member.what_if,
    members.outcome,
    members.age_group,
    members.ages,
    members.age_min,
    members.is_total,
    by_member.period_start,
    {% for measure in measures %}
        {{ exact_sum('by_member.' ~ measure) }} as {{ measure }},
    {% endfor %}
from by_member
inner join members
    on by_member.outcome = members.outcome and by_member.age_group = members.member
where members.model = 'alternative' and members.scenario = 'base'
group by all
