{{ config(materialized='plain_view') }}

with fits as (
    select * from {{ ref('averted', 'int_reference_fits') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
)

select
    regions.region,
    'not estimable' as subject,
    format(
        'The primary model is not estimable for ages {}: {}.',
        string_agg(fits.age_group, ', ' order by fits.age_group), fits.reason
    ) as message
from fits
inner join regions using (region_index)
where fits.scenario = 'base' and fits.reason is not null
group by regions.region, fits.reason
