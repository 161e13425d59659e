{{ config(materialized='plain_view') }}

with used_rows as (
    select * from {{ ref('averted', 'stg_season_rows') }}
    where exclusion is null and series_index is not null
),

population as (
    select * from {{ ref('averted', 'input_population') }}
    where exclusion is null
),

-- Within a month, rates and counts add up. For coverage and catchments the latest row is used.
bands as (
    select
        input,
        series_index,
        season,
        region,
        month,
        basis,
        age_min,
        age_max,
        is_part,
        min(file) as file,
        arg_min(line, (file, line)) as line,
        min(age) as age,
        {{ exact_sum('illnesses') }} as illnesses,
        {{ exact_sum('hospitalization_rate') }} as rate,
        {{ exact_sum('hospitalizations') }} as reported,
        arg_max(catchment_population, (date, catchment_population)) as catchment,
        arg_max(coverage_pct, (date, coverage_pct)) as coverage_pct,
        arg_max(coalesce(coverage_se_pct, 0), (date, coverage_pct, coverage_se_pct))
            as coverage_se_pct
    from used_rows
    group by all
),

-- Rates and coverage are averaged, so a band that is only part of its age group needs a weight.
weighed_bands as (
    select distinct region, age_min, age_max from bands
    where is_part and coalesce(basis = 'rate', true)
),

people_bands as (
    select
        *,
        {{ in_years('age_min') }} as first_year,
        {{ in_years('age_max') }} as last_year
    from population
),

band_people as (
    select
        weighed_bands.*,
        {{ exact_sum('people_bands.population') }} as people
    from weighed_bands
    inner join people_bands
        on
            weighed_bands.age_min <= people_bands.first_year
            and weighed_bands.age_max >= people_bands.last_year
            and weighed_bands.region in (coalesce(people_bands.region, weighed_bands.region), 'All')
    group by all
    -- Population bands must fill this band exactly. Splitting one would be a guess.
    having
        list_unique(flatten(list(range(people_bands.first_year, people_bands.last_year + 1))))
        > least(weighed_bands.age_max, max(people_bands.last_year)) - weighed_bands.age_min
        and weighed_bands.age_max in (max(people_bands.last_year), {{ open_age() }})
)

select
    bands.*,
    if(
        bands.is_part and coalesce(bands.basis = 'rate', true),
        coalesce(bands.catchment, band_people.people),
        1
    ) as weight
from bands
left join band_people using (region, age_min, age_max)
