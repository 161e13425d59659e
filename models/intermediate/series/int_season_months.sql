with months as (
    select * from {{ ref('averted', 'stg_season_months') }}
),

gate as (
    select * from {{ ref('averted', 'gate') }}
),

uptake as (
    select
        months.series_index,
        months.month_index,
        months.month,
        months.illnesses,
        months.reported_hospitalizations,
        months.coverage_pct / 100 as coverage,
        months.coverage_se_pct / 100 as coverage_se,
        (months.coverage_pct - lag(months.coverage_pct, 1, 0) over by_month) / 100
            as newly_vaccinated
    from months
    cross join gate
    window by_month as (partition by months.series_index order by months.month_index)
)

select
    *,
    -- A dose takes two weeks to protect, so half of a month's doses count in the next.
    (newly_vaccinated + lag(newly_vaccinated, 1, 0) over by_month) / 2 as newly_vaccinated_lagged
from uptake
window by_month as (partition by series_index order by month_index)
