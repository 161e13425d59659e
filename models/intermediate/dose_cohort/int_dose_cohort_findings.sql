{{ config(materialized='plain_view') }}

with figures as (
    select * from {{ ref('averted', 'int_cohort_draws') }}
    where figure = 'doubt'
),

levels as (
    select * from {{ ref('averted', 'int_level_totals') }}
),

units as (
    select * from {{ ref('averted', 'int_units') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
)

select
    units.region,
    units.age_group,
    figures.outcome,
    '<outcome>_' || figures.name as code,
    figures.estimate as part,
    figures.whole
from figures
inner join units using (unit)

union all
select
    units.region, units.age_group, null, 'doses_capped',
    {{ exact_sum('levels.given - levels.total') }}, {{ exact_sum('levels.given') }}
from levels
inner join units using (unit)
inner join study on levels.week_index = (study.last_week - study.start_date) // 7
group by units.region, units.age_group
