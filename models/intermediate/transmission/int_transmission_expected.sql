{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

replays as (
    select * from {{ ref('averted', 'int_transmission_replays') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_risks') }}
)

select
    weekly.region,
    weekly.region_index,
    analyses.model,
    analyses.scenario,
    weekly.outcome,
    weekly.age_group,
    weekly.week_start,
    weekly.observed,
    {% for limit in ['', '_lower', '_upper'] %}
        weekly.observed
        + weekly.outcomes_per_case * replays.averted{{ limit }} as expected{{ limit }},
    {% endfor %}
    0 as added_by_floor
from analyses
inner join weekly using (age_group, outcome)
inner join replays using (region_index, age_group, week_index)
where analyses.model = 'transmission'
