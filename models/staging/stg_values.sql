{{ config(materialized='plain_view') }}

with given as (
    select * from {{ ref('averted', 'input_event_values') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

regions as (
    select region from {{ ref('averted', 'stg_regions') }}
    union
    select region from {{ ref('averted', 'stg_season_parameters') }}
),

known as (
    select outcome, label from outcomes
    union all
    select 'doses', 'doses'
),

{%- set key -%}
    rtrim(regexp_replace(replace(lower(name), 'hospitalis', 'hospitaliz'), '[ _-]', '', 'g'), 's')
{%- endset %}

spellings as (
    select {{ key }} as spelling, min(outcome) as outcome
    from (select outcome, unnest([outcome, label]) as name from known) as names
    group by all
),

written as (
    select
        * rename (outcome as name),
        -- A row for all ages, or with a blank age, serves every age that has no row of its own.
        age is null or coalesce(exclusion = 'total of all ages', false) as is_for_any_age
    from given
)

select
    written.file,
    written.line,
    written.region,
    written.measure,
    written.name,
    spellings.outcome,
    (select string_agg(known.outcome, ', ' order by known.outcome) from known) as known_outcomes,
    coalesce(written.age_min, -{{ open_age() }}) as age_min,
    coalesce(written.age_max, {{ open_age() }}) as age_max,
    written.is_for_any_age,
    written.value,
    coalesce(written.region in (select regions.region from regions), true) as is_known_region,
    count(*) over same_ages as times_given
from written
left join spellings on spellings.spelling = {{ key }}
where written.is_for_any_age or written.age_min is not null
window
    same_ages as (
        partition by
            written.region, written.measure, spellings.outcome, written.age_min, written.age_max,
            written.is_for_any_age
    )
