with files as (
    select * from {{ ref('averted', 'input_files') }}
),

population as (
    select * from {{ ref('averted', 'input_population') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

counts as (
    {{ all_counts() }}
),

pooled_people as (
    select * from {{ ref('averted', 'stg_people_by_age') }}
),

bands as (
    select distinct
        counts.input,
        counts.region,
        counts.age_min,
        counts.age_max,
        files.per_people is not null as is_rate
    from counts
    inner join files on counts.input = files.input and counts.file = files.file
    semi join age_groups
        on
            {{ ages_overlap('counts', 'age_groups') }}
            and (files.per_people is not null or not {{ ages_within('counts', 'age_groups') }})
    where counts.exclusion is null and (files.per_people is not null or files.splits_ages)
),

band_years as (
    select
        *,
        -- With no population by region, use the whole study's, except for regions' rates.
        if(
            region is null or (
                (select count(population.region) = 0 from population)
                and (not is_rate or count(distinct region) over (partition by input) = 1)
            ),
            'All',
            region
        ) as people_of,
        unnest(range(age_min, least(age_max, {{ oldest_possible_age() }}) + 1)) as age
    from bands
),

parts as (
    select
        band_years.* exclude (age, is_rate),
        age_groups.age_group,
        age_groups.is_reference,
        greatest(band_years.age_min, age_groups.age_min) as part_min,
        least(band_years.age_max, age_groups.age_max) as part_max,
        coalesce({{ exact_sum('pooled_people.people') }}, 0) as people,
        count(*) filter (
            where band_years.age <= {{ last_age('band_years.age_min', 'band_years.age_max') }}
        ) as years,
        count(*) filter (
            where pooled_people.people is null and band_years.age
            <= greatest(band_years.age_min, {{ assumption('oldest_age') }})
        ) as years_without_population
    from band_years
    left join pooled_people
        on band_years.people_of = pooled_people.region and band_years.age = pooled_people.age
    left join age_groups on band_years.age between age_groups.age_min and age_groups.age_max
    group by all
),

weighed as (
    select
        *,
        -- The reference could not be vaccinated, so it takes no part of a band's doses.
        not coalesce(
            input = 'vaccinations' and is_reference and bool_or(not is_reference) over band, false
        ) as takes_part,
        if(takes_part, people, 0) as weight
    from parts
    window band as (partition by input, region, age_min, age_max)
)

select
    * exclude (is_reference, takes_part, weight, years),
    {{ age_label('age_min', 'age_max') }} as ages,
    {{ exact_sum('people', 'over band') }} as band_people,
    -- If the band has no people, it is shared by the number of years of age in each part.
    coalesce(
        weight / nullif({{ exact_sum('weight', 'over band') }}, 0),
        if(takes_part, years, 0) / sum(if(takes_part, years, 0)) over band
    ) as share
from weighed
window band as (partition by input, region, age_min, age_max)
