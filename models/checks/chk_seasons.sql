with used_rows as (
    select * from {{ ref('averted', 'stg_season_rows') }}
    where series_index is not null and (exclusion is null or exclusion like 'after%')
),

files as (
    select * from {{ ref('averted', 'input_files') }}
),

season_months as (
    select * from {{ ref('averted', 'stg_season_months') }}
),

parameters as (
    select * from {{ ref('averted', 'stg_season_parameters') }}
),

late_coverage as (
    select * from {{ ref('averted', 'chk_late_coverage') }}
),

given as (
    select
        series_index,
        count(basis) as outcome_rows,
        count(distinct basis) as bases,
        bool_or(basis != 'illnesses') as needs_step_a,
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

-- A band with no row in a month would also be missing from that month's catchment or weights.
bands as (
    select distinct
        input,
        series_index,
        if(basis = 'illnesses', null, month) as month,
        age_min,
        age_max
    from used_rows
    where exclusion is null
),

monthly_ages as (
    select
        input,
        series_index,
        sum(age_max - age_min + 1) as years_covered,
        max(age_max) as oldest_covered
    from bands
    group by input, series_index, month
),

uncovered_ages as (
    select
        monthly_ages.input,
        series_index,
        if(parameters.age_max = {{ open_age() }}, max(oldest_covered), parameters.age_max)
        - parameters.age_min + 1 - min(monthly_ages.years_covered) as years
    from monthly_ages
    inner join parameters using (series_index)
    group by monthly_ages.input, series_index, parameters.age_min, parameters.age_max
),

gaps as (
    select
        series_index,
        max(years) filter (where input = 'season_outcomes') as years_without_outcomes,
        max(years) filter (where input = 'season_coverage') as years_without_coverage
    from uncovered_ages
    group by series_index
),

file_names as (
    select
        {% for name in ['outcomes', 'coverage'] %}
            {{ in_words("list(file order by file) filter (where input = 'season_" ~ name ~ "')") }}
                as {{ name }}_file,
        {% endfor %}
    from files
),

months as (
    select
        series_index,
        sum(illnesses) as illnesses,
        max(coverage_pct) as final_coverage_pct,
        strftime(min(month) filter (where surveyed_coverage_pct < coverage_pct), '%Y-%m')
            as first_dip,
        count(*) filter (where has_outcome) as outcome_months
    from season_months
    group by series_index
)

select
    parameters.*,
    file_names.*,
    given.* exclude (
        series_index, outcome_rows, coverage_rows, first_coverage, first_outcome, last_outcome
    ),
    {% for month in ['first_coverage', 'first_outcome', 'last_outcome'] %}
        strftime(given.{{ month }}, '%Y-%m') as {{ month }},
    {% endfor %}
    strftime(min(given.first_outcome) over season, '%Y-%m') as season_first_outcome,
    strftime(max(given.last_outcome) over season, '%Y-%m') as season_last_outcome,
    late_coverage.* exclude (series_index, illnesses),
    coalesce(100 * late_coverage.illnesses / nullif(months.illnesses, 0), 0)
        as illnesses_before_coverage_pct,
    bool_or(
        not given.needs_step_a
        or coalesce(parameters.illnesses_per_hospitalization, parameters.attended_pct) is not null
    ) over season as needs_illnesses,
    months.illnesses,
    months.first_dip,
    coalesce(given.outcome_rows, 0) as outcome_rows,
    coalesce(given.coverage_rows, 0) as coverage_rows,
    gaps.* exclude (series_index),
    date_diff('month', given.first_outcome, given.last_outcome) + 1 - months.outcome_months
        as months_without_outcomes,
    date_diff('month', min(given.first_outcome) over season, given.first_outcome)
    + date_diff('month', given.last_outcome, max(given.last_outcome) over season)
        as end_months_without_outcomes,
    date_diff('month', given.first_coverage, min(given.first_outcome) over season)
        as coverage_lead_months,
    -- Coverage after the last outcome is left out, so it adds nothing to the months estimated.
    date_diff('month', min(given.first_month) over season, max(given.last_outcome) over season) + 1
        as estimated_months,
    given.first_month = min(given.first_month) over season as opens_season,
    date_diff('month', min(given.first_month) over season, max(given.last_month) over season) + 1
        as season_months,
    parameters.population * (1 - months.final_coverage_pct * greatest(parameters.ve_pct, 0) / 10000)
        as unprotected,
    -- Figures that never pass 1 are fractions, unless a season has only just begun.
    if(
        max(given.coverage_rows) over season >= 3,
        max(given.highest_coverage_pct) over season,
        max(given.highest_coverage_pct) over ()
    ) between 1e-9 and 1 as coverage_is_fraction,
    max(abs(parameters.ve_pct)) over season between 1e-9 and 1 - 1e-9 as ve_is_fraction,
    max(parameters.attended_pct) over season between 1e-9 and 1 as attended_is_fraction,
    parameters.multiplier_min > 0
    and parameters.multiplier between parameters.multiplier_min and parameters.multiplier_max
        as multiplier_in_order
from parameters
cross join file_names
left join given on parameters.series_index = given.series_index
left join gaps on parameters.series_index = gaps.series_index
left join months on parameters.series_index = months.series_index
left join late_coverage on parameters.series_index = late_coverage.series_index
where parameters.exclusion is null
window season as (partition by parameters.season)
