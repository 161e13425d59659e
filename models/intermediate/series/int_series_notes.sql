{{ config(materialized='plain_view') }}

with study as (
    select * from {{ ref('averted', 'stg_study') }}
),

risks as (
    select * from {{ ref('averted', 'int_monthly_risks') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

coverage as (
    select * from {{ ref('averted', 'int_weekly_coverage') }}
)

select
    'All' as region,
    'regions' as subject,
    format('Only All is estimated, as these inputs name no region: {}.', inputs_without_regions)
        as message
from study
where inputs_without_regions is not null

union all
select
    'All', 'severity risks',
    'No month is complete under reporting_lag_days, so late reports may lower every risk.'
from risks
semi join age_groups
    on risks.age_group = age_groups.age_group and age_groups.has_severe_outcomes
having bool_and(not risks.is_complete)

union all
select
    coverage.region, 'coverage',
    format(
        'Ages {} have more first doses than people; coverage is capped at 100%.',
        string_agg(coverage.age_group, ', ' order by coverage.age_group)
    )
from coverage
semi join age_groups on coverage.age_group = age_groups.age_group
inner join study on coverage.week_start = study.last_week
where coverage.cumulative_first_doses > coverage.population and coverage.region != 'All'
group by coverage.region
