{{ config(materialized='plain_view') }}

with study as (
    select * from {{ ref('averted', 'stg_study') }}
),

age_bands as (
    select * from {{ ref('averted', 'stg_age_bands') }}
),

band_parts as (
    select * from {{ ref('averted', 'stg_band_parts') }}
),

counts as (
    select * from {{ ref('averted', 'stg_counts') }}
),

bands as (
    select
        input,
        age_min,
        age_max,
        max(age_group) as age_group,
        bool_or(is_split) as is_split
    from age_bands
    group by all
),

by_band as (
    select
        counts.input,
        counts.measure,
        counts.region,
        counts.age_min,
        counts.age_max,
        counts.product,
        counts.dose,
        counts.status,
        {{ week_of('counts.date', 'study.start_date') }} as week_start,
        case
            when counts.measure = 'other_doses' and not {{ is_needed('dose_levels') }}
                then coalesce(counts.exclusion, 'later dose')
            when
                counts.input = 'vaccinations' and counts.date < study.era_week
                and study.vaccine_era_start is not null
                then 'before the vaccine era'
            -- Doses from up to ten years before the start still protect. Earlier ones are typos.
            when counts.date < study.start_date - if(counts.input = 'vaccinations', 3653, 0)
                then 'before the study period'
            when counts.date > study.last_week + 6 then 'after the study period'
            when counts.exclusion is not null then counts.exclusion
            when counts.window_days = 7 and counts.date != week_start + 6
                then 'window that is not a week of the study'
        end as reason,
        sum(counts.row_count)::bigint as row_count,
        coalesce({{ exact_sum('counts.amount') }}, 0) as amount
    from counts
    cross join study
    group by all
)

select
    by_band.* replace (
        coalesce(band_parts.part_min, by_band.age_min) as age_min,
        coalesce(band_parts.part_max, by_band.age_max) as age_max,
        by_band.amount * coalesce(band_parts.share, 1) as amount,
        coalesce(
            by_band.reason,
            if(coalesce(band_parts.age_group, bands.age_group) is null, 'age in no group', null)
        ) as reason
    ),
    coalesce(band_parts.age_group, bands.age_group) as age_group,
    band_parts.share is not null as is_split
from by_band
left join bands using (input, age_min, age_max)
left join band_parts
    on
        -- A condition on one side alone would make DuckDB compare every pair of rows.
        if(bands.is_split and by_band.reason is null, by_band.input, null) = band_parts.input
        and by_band.region is not distinct from band_parts.region
        and by_band.age_min = band_parts.age_min
        and by_band.age_max = band_parts.age_max
where band_parts.share is distinct from 0
