{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
    where model = 'by_status'
),

units as (
    select * from {{ ref('averted', 'int_units') }}
    where season is null
),

weeks as (
    select * from {{ ref('averted', 'stg_weeks') }}
),

cells as (
    select * from {{ ref('averted', 'int_status_cells') }}
)

select
    units.unit,
    'scenario' as kind,
    analyses.scenario,
    analyses.outcome,
    weeks.week_start,
    coalesce(cells.observed, 0) as observed,
    {% for limit, deviations in [('', 0), ('_lower', -1.96), ('_upper', 1.96)] %}
        coalesce(cells.averted + {{ deviations }} * sqrt(cells.variance), 0) as averted{{ limit }},
    {% endfor %}
from analyses
inner join units using (age_group)
inner join weeks on analyses.first_week <= weeks.week_start
left join cells using (scenario, outcome, region, age_group, week_start)
