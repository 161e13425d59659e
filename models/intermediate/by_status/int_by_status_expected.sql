{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

weeks as (
    select * from {{ ref('averted', 'stg_weeks') }}
),

cells as (
    select * from {{ ref('averted', 'int_status_cells') }}
)

select
    regions.region,
    regions.region_index,
    analyses.model,
    analyses.scenario,
    analyses.outcome,
    analyses.age_group,
    weeks.week_start,
    coalesce(cells.observed, 0) as observed,
    {% for limit, deviations in [('', 0), ('_lower', -1.96), ('_upper', 1.96)] %}
        coalesce(
            cells.observed + cells.averted + {{ deviations }} * sqrt(cells.variance), 0
        ) as expected{{ limit }},
    {% endfor %}
    0 as added_by_floor
from analyses
cross join regions
inner join weeks on analyses.first_week <= weeks.week_start
left join cells using (scenario, outcome, region, age_group, week_start)
where analyses.model = 'by_status'
