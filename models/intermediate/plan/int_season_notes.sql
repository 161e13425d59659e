with season_series as (
    select * from {{ ref('averted', 'int_season_series') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

series as (
    select
        *,
        count(*) over (partition by season, region) as series_in_region,
        count(distinct region) over (partition by season) as regions_in_season
    from season_series
),

fixed_series as (
    select
        *,
        unnest(missing_errors) as missing_error
    from series
),

fixed_ages as (
    select
        season,
        regions_in_season,
        region,
        missing_error,
        if(
            count(*) = max(series_in_region),
            'all ages',
            'ages ' || string_agg(age_group, ', ' order by age_min)
        ) as ages
    from fixed_series
    group by season, regions_in_season, region, missing_error
),

fixed_regions as (
    select
        season,
        ages,
        missing_error,
        list(region order by region) as regions,
        count(*) = max(regions_in_season) as is_everywhere
    from fixed_ages
    group by season, ages, missing_error
),

-- What the same ages and regions lack is said once.
fixed_inputs as (
    select
        season,
        ages,
        regions,
        is_everywhere,
        list(missing_error order by missing_error) as missing_errors
    from fixed_regions
    group by all
),

seasons as (
    select distinct season from series
),

named as (
    select distinct region from series
),

absent_regions as (
    select
        seasons.season,
        list(named.region order by named.region) as regions
    from seasons
    cross join named
    anti join series on seasons.season = series.season and named.region = series.region
    group by seasons.season
),

partial_seasons as (
    select
        regions,
        list(season order by season) as seasons
    from absent_regions
    group by regions
)

select
    unnest(if(is_everywhere, ['All'], regions)) as region,
    'fixed_inputs' || case
        when regions = ['All'] then ''
        else if(is_everywhere and len(regions) > 1, '_everywhere', '_in_regions')
    end as code,
    json_object(
        'season', season, 'ages', ages, 'regions', {{ in_words('regions') }},
        'inputs', {{ in_words('missing_errors', 'or') }}
    ) as arguments
from fixed_inputs

union all
select
    'All',
    if(len(seasons) = 1, 'season_lacks_regions', 'seasons_lack_regions'),
    json_object('seasons', {{ in_words('seasons') }}, 'regions', {{ in_words('regions') }})
from partial_seasons

union all
select distinct
    'All',
    case
        when series.multiplier = 1 then 'no_multiplier'
        else 'default_multiplier' || if(study.disease is null, '_assumed', '')
    end,
    json_object(
        'disease', study.seasonal_disease, 'multiplier', series.multiplier,
        'lowest', series.multiplier_min, 'highest', series.multiplier_max
    )
from series
cross join study
where series.has_default_multiplier
