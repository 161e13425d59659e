{{ config(materialized='plain_view') }}

with population as (
    select * from {{ ref('averted', 'input_population') }}
),

closed_bands as (
    select * replace ({{ last_age('age_min', 'age_max') }} as age_max) from population
    where exclusion is null
),

band_ages as (
    select
        *,
        unnest(range(age_min, age_max + 1)) as own_age
    from closed_bands
),

people_by_year as (
    select
        region,
        own_age as age,
        population * {{ years_long('own_age') }}
        / sum({{ years_long('own_age') }}) over (partition by file, line, age_min) as people
    from band_ages
)

select
    if(grouping(region) = 1, 'All', region) as region,
    age,
    {{ exact_sum('people') }} as people
from people_by_year
group by age, rollup(region)
