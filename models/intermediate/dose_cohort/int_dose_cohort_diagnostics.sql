{{ config(materialized='plain_view') }}

with weeks as (
    select * from {{ ref('averted', 'int_cohort_weeks') }}
),

levels as (
    select * from {{ ref('averted', 'int_level_totals') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

base as (
    select
        *,
        abs(expected - observed) as averted,
        100 * vaccinated_share > {{ assumption('full_coverage_pct') }} as is_nearly_full
    from weeks
    where scenario = 'base'
),

shares as (
    select
        region,
        age_group,
        outcome,
        {{ exact_sum('averted') }} as whole,
        {{ exact_sum('if(is_nearly_full, averted, 0)') }} as near_full_coverage,
        {{ exact_sum('coalesce(abs(expected * stale / people), 0)') }} as long_after_dose,
        {{ exact_sum('coalesce(abs(expected * expired / people), 0)') }} as curves_expired
    from base
    group by all
)

select
    region,
    age_group,
    outcome || '_' || kind as diagnostic,
    part,
    whole
from shares
unpivot (part for kind in (near_full_coverage, long_after_dose, curves_expired))

union all
select
    regions.region,
    levels.age_group,
    'doses_capped',
    {{ exact_sum('levels.given - levels.total') }},
    {{ exact_sum('levels.given') }}
from levels
inner join regions using (region_index)
inner join study on levels.week_index = (study.last_week - study.start_date) // 7
group by regions.region, levels.age_group
