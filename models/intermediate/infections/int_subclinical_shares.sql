with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

bands as (
    select * from {{ ref('averted', 'stg_subclinical_fractions') }}
),

simulated_groups as (
    select distinct
        age_group,
        age_min,
        {{ last_age('age_min', 'age_max') }} as age_max
    from (
        select age_group, age_min, age_max from analyses
        where follows_infections
        union
        -- Where ages infect each other, the reference group's infections count too.
        select age_group, age_min, age_max from age_groups
    ) as wanted
)

select
    simulated_groups.age_group,
    bands.*,
    (
        least(simulated_groups.age_max, bands.age_max)
        - greatest(simulated_groups.age_min, bands.age_min) + 1
    ) / (simulated_groups.age_max - simulated_groups.age_min + 1) as share
from simulated_groups
inner join bands
    on {{ ages_overlap('simulated_groups', 'bands') }}
