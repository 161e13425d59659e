with season_months as (
    select * from {{ ref('averted', 'int_season_months') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

seasons as (
    select last_day(max(month)) as last_day from season_months
)

select
    '{{ run_started_at.strftime("%Y%m%dT%H%M%SZ") }}-{{ invocation_id[:8] }}' as run_id,
    study.study_name,
    study.is_simulated,
    coalesce(if(study.has_weekly, study.last_week + 6, null), seasons.last_day) as data_through,
    timestamp '{{ run_started_at.strftime("%Y-%m-%d %H:%M:%S.%f") }}' as built_at,
    study.input_hash,
    study.averted_version,
    study.draws,
    study.seasonal_draws,
    study.seed,
    study.start_date as study_start,
    study.calibration_week as calibration_start,
    study.era_week as vaccine_era_start,
    study.variant_week as variant_start,
    study.reporting_lag_days,
    study.suppress_below,
    study.code_hash
from study
cross join seasons
