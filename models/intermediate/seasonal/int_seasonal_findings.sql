{{ config(materialized='plain_view') }}

with series as (
    select * from {{ ref('averted', 'stg_season_series') }}
),

members as (
    select * from {{ ref('averted', 'int_season_members') }}
),

limits as (
    select * from {{ ref('averted', 'int_season_limits') }}
),

expected as (
    select * from {{ ref('averted', 'int_season_expected') }}
),

of_series as (
    select
        region,
        season,
        age as age_group,
        100 * illnesses / nullif(unprotected, 0) > {{ assumption('season_attack_rate_unreliable') }}
            as season_attack_rate,
        illnesses_before_coverage_pct > {{ assumption('season_late_coverage_caution') }}
            as season_late_coverage,
        months_without_outcomes > 0 as season_gap,
        ve_se_pct is null as season_fixed_effectiveness
    from series
)

select
    * exclude (is_found),
    if(code = 'season_attack_rate', 'unreliable', 'caution') as severity
from of_series
unpivot (is_found for code in (
    season_attack_rate, season_late_coverage, season_gap, season_fixed_effectiveness
))
where is_found

union all by name
select distinct
    members.region, members.season, members.age_group, outcome, limits.method as scenario,
    'season_includes_zero' as code, 'caution' as severity
from limits
inner join members using (estimate_index, outcome)
where limits.averted_lower < 0 and limits.averted_upper > 0

union all by name
select distinct
    series.region, series.season, series.age as age_group, expected.method as scenario,
    'season_no_estimate' as code, 'unreliable' as severity
from expected
inner join series using (series_index)
where expected.illnesses is null
