with age_bands as (
    select * from {{ ref('averted', 'stg_age_bands') }}
),

people as (
    select * from {{ ref('averted', 'input_population') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

bands as (
    select * from age_bands
    where input = 'population'
),

split_years as (
    select
        age,
        age_min,
        age_max,
        unnest(range(age_min, {{ last_age('age_min', 'age_max') }} + 1)) as year_of_age
    from bands
    where is_split
),

parts as (
    select
        split_years.age,
        age_groups.age_group,
        greatest(split_years.age_min, age_groups.age_min) as age_min,
        least(split_years.age_max, age_groups.age_max) as age_max,
        sum({{ years_long('split_years.year_of_age') }}) as years
    from split_years
    left join age_groups
        on split_years.year_of_age between age_groups.age_min and age_groups.age_max
    group by all
),

shares as (
    select
        *,
        years / sum(years) over (partition by age) as share
    from parts
)

select
    'population' as input,
    people.file,
    people.line,
    if(study.is_regional, people.region, null) as region,
    people.age,
    coalesce(shares.age_min, people.age_min) as age_min,
    coalesce(shares.age_max, people.age_max) as age_max,
    coalesce(shares.age_group, bands.age_group) as age_group,
    people.population * coalesce(shares.share, 1) as population,
    shares.share is not null as is_split,
    case
        when people.exclusion is not null then people.exclusion
        when people.population is null then 'blank value'
        when coalesce(shares.age_group, bands.age_group) is null then 'age in no group'
    end as exclusion
from people
cross join study
left join bands on people.age = bands.age
left join shares on people.age = shares.age
-- A study with only seasonal inputs uses the population just to weight their age bands.
where study.has_weekly
