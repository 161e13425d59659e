with bands as (
    select * from {{ ref('averted', 'stg_season_bands') }}
),

parameters as (
    select * from {{ ref('averted', 'stg_season_parameters') }}
),

seasons as (
    select
        season,
        min(month) as first_month,
        -- The gate refuses a longer season; the cap only keeps a mistyped year cheap until then.
        unnest(range(least(date_diff('month', min(month), max(month)) + 1, 36)))::integer
            as month_index
    from bands
    group by season
),

shares as (
    select
        *,
        weight / nullif({{ exact_sum('weight', 'over months') }}, 0) as share
    from bands
    window months as (partition by input, series_index, month)
),

outcomes as (
    select
        series_index,
        month,
        {{ exact_sum('illnesses') }} as illnesses,
        {{ exact_sum('reported', "filter (where basis != 'illnesses')") }} as reported,
        {{ exact_sum('catchment') }} as catchment,
        {{ exact_sum('rate * share', "filter (where basis = 'rate')") }} as rate
    from shares
    where input = 'season_outcomes'
    group by all
),

surveys as (
    select
        series_index,
        month,
        if(count(*) = 1, max(coverage_pct), {{ exact_sum('coverage_pct * share') }})
            as coverage_pct,
        -- The bands are independent samples, so their standard errors add in squares.
        if(
            count(*) = 1,
            max(coverage_se_pct),
            sqrt({{ exact_sum('pow(coverage_se_pct * share, 2)') }})
        ) as coverage_se_pct
    from shares
    where input = 'season_coverage'
    group by all
),

grid as (
    select
        parameters.*,
        seasons.month_index,
        (seasons.first_month + to_months(seasons.month_index))::date as month
    from parameters
    inner join seasons on parameters.season = seasons.season
    where parameters.exclusion is null
)

select
    grid.series_index,
    grid.month_index,
    grid.month,
    outcomes.reported as reported_hospitalizations,
    outcomes.rate as hospitalization_rate,
    coalesce(
        outcomes.illnesses,
        coalesce(
            outcomes.rate / 100000,
            outcomes.reported / nullif(coalesce(outcomes.catchment, grid.population), 0)
        ) * grid.multiplier * grid.population
        -- With no ratio of illnesses given, the model runs on the hospitalizations.
        * coalesce(grid.illnesses_per_hospitalization, 1),
        0
    ) as illnesses,
    outcomes.series_index is not null as has_outcome,
    surveys.coverage_pct as surveyed_coverage_pct,
    -- Coverage that dips, or is not reported, stays at its earlier level.
    coalesce(max(surveys.coverage_pct) over so_far, 0) as coverage_pct,
    coalesce(last_value(surveys.coverage_se_pct ignore nulls) over so_far, 0) as coverage_se_pct
from grid
left join outcomes on grid.series_index = outcomes.series_index and grid.month = outcomes.month
left join surveys on grid.series_index = surveys.series_index and grid.month = surveys.month
window so_far as (partition by grid.series_index order by grid.month)
