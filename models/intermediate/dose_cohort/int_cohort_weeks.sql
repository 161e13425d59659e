{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_outcomes') }}
),

coverage as (
    select * from {{ ref('averted', 'int_weekly_coverage') }}
),

protection as (
    select * from {{ ref('averted', 'int_cohort_protection') }}
)

select
    analyses.model,
    analyses.scenario,
    weekly.*,
    greatest(coverage.population * analyses.population_scale, coverage.cumulative_first_doses)
        as people,
    coverage.cumulative_first_doses / people as vaccinated_share,
    weekly.observed / (1 - coalesce(protection.protected, 0) / people) as expected,
    protection.protected,
    protection.stale,
    protection.expired
from analyses
inner join weekly using (age_group, outcome)
inner join coverage using (region_index, age_group, week_index)
left join protection using (region_index, age_group, outcome, week_index)
where analyses.model = 'dose_cohort' and weekly.week_index >= analyses.first_week_index
