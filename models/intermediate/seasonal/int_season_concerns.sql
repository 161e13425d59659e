{{ config(materialized='plain_view') }}

with seasons as (
    select * from {{ ref('averted', 'chk_seasons') }}
),

members as (
    select * from {{ ref('averted', 'int_season_members') }}
),

by_series as (
    select
        series_index,
        case
            when
                100 * illnesses / nullif(unprotected, 0)
                > {{ assumption('season_attack_rate_unreliable') }}
                then 1
            when illnesses_before_coverage_pct > {{ assumption('season_late_coverage_caution') }}
                then 2
            when months_without_outcomes > 0 then 3
            when ve_se_pct is null then 4
        end as worst
    from seasons
)

select
    members.estimate_index,
    min(by_series.worst) = 1 as is_grave,
    [
        'so many fall ill that the result turns on who was still susceptible',
        'much of the burden falls in months with no report of coverage',
        'some months have no report of outcomes',
        'the effectiveness has no standard error, so the interval is too narrow'
    ][min(by_series.worst)] as concern
from members
inner join by_series using (series_index)
group by members.estimate_index
