with season_series as (
    select * from {{ ref('averted', 'int_season_series') }}
),

units as (
    select * from {{ ref('averted', 'int_units') }}
),

-- All is the sum of the regions, as each may have its own effectiveness.
in_regions as (
    select
        season_series.*,
        units.unit,
        units.first_day,
        units.last_day,
        {{ own_region_and_all("nullif(units.region, 'All')") }} as reported_region
    from season_series
    inner join units using (series_index)
),

labelled as (
    select
        *,
        min(age_min) over (partition by reported_region, season) as total_age_min,
        count(distinct region) over (partition by reported_region, season)
        = count(*) over (partition by reported_region, season, age_min, age_max) as is_everywhere,
        list(distinct [age_min, age_max]) over (partition by reported_region, season) as bands,
        -- Regions may spell the same ages differently.
        min(age_group) over (partition by reported_region, season, age_min, age_max) as label
    from in_regions
),

members as (
    select
        * replace (total_age_min as age_min, total_age_min || '+' as label),
        {{ ages_held('bands') }} as ages,
        true as is_total
    from labelled
    union all
    select
        *,
        label as ages,
        false as is_total
    from labelled
    -- A total whose only member has the same label is one row.
    where label != total_age_min || '+'
    -- Where regions group their ages differently, All has a total alone.
    qualify bool_and(is_everywhere) over (partition by reported_region, season)
),

outcomes as (
    select
        unit,
        series_index,
        reported_region as region,
        season,
        label as age_group,
        ages,
        age_min,
        is_total,
        first_day as period_start,
        last_day as period_end,
        (dense_rank() over (order by season, reported_region, label))::integer as estimate_index,
        unnest(['illnesses', 'medical_visits', 'hospitalizations', 'deaths']) as outcome,
        unnest([
            if(has_illnesses, 1, null),
            if(has_illnesses, attended, null),
            hospitalizations_per_illness,
            deaths_per_illness
        ]) as per_illness
    from members
)

select * from outcomes
-- A sum that lacks one of its members would pass for the whole.
qualify bool_and(per_illness is not null) over (partition by estimate_index, outcome)
