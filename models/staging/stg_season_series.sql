with used_rows as (
    select * from {{ ref('averted', 'stg_season_rows') }}
    where series_index is not null and (exclusion is null or exclusion like 'after%')
),

months as (
    select * from {{ ref('averted', 'stg_season_months') }}
),

parameters as (
    select * from {{ ref('averted', 'stg_season_parameters') }}
),

given as (
    select
        series_index,
        count(basis) as outcome_rows,
        count(distinct basis) as bases,
        bool_or(basis != 'illnesses') as is_from_admissions,
        count(coverage_pct) as coverage_rows,
        max(coverage_pct) as highest_coverage_pct,
        count(coverage_pct) > count(coverage_se_pct) as lacks_coverage_se,
        count(coverage_pct) filter (where exclusion is null) as coverage_rows_in_season,
        min(month) filter (where coverage_pct is not null) as first_coverage,
        min(month) filter (where basis is not null) as first_outcome,
        max(month) filter (where basis is not null) as last_outcome,
        min(month) as first_month,
        max(month) as last_month
    from used_rows
    group by series_index
),

surveys as (
    select series_index, month, max(coverage_pct) as coverage_pct from used_rows
    where coverage_pct is not null
    group by all
),

-- A month with no row keeps the level before it, or 0. That is a poor guess where the next row is
-- more than twice as high.
late_coverage as (
    select
        months.series_index,
        sum(months.illnesses) as late_illnesses,
        strftime(arg_max(surveys.month, (months.illnesses, months.month)), '%Y-%m') as late_month,
        arg_max(surveys.coverage_pct, (months.illnesses, months.month)) as late_coverage_pct,
        arg_max(months.coverage_pct, (months.illnesses, months.month)) as assumed_coverage_pct
    from months
    asof join surveys on months.series_index = surveys.series_index and months.month < surveys.month
    where months.surveyed_coverage_pct is null and surveys.coverage_pct > 2 * months.coverage_pct
    group by months.series_index
),

whole_season as (
    select
        series_index,
        sum(illnesses) as illnesses,
        max(coverage_pct) as final_coverage_pct,
        strftime(min(month) filter (where surveyed_coverage_pct < coverage_pct), '%Y-%m')
            as first_dip,
        count(*) filter (where has_outcome) as outcome_months
    from months
    group by series_index
)

select
    *,
    coalesce(100 * late_illnesses / nullif(illnesses, 0), 0) as illnesses_before_coverage_pct,
    date_diff('month', first_outcome, last_outcome) + 1 - outcome_months as months_without_outcomes,
    population * (1 - final_coverage_pct * greatest(ve_pct, 0) / 10000) as unprotected
from parameters
left join given using (series_index)
left join whole_season using (series_index)
left join late_coverage using (series_index)
where exclusion is null
