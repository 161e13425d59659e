{{ config(materialized='plain_view') }}

with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

curves as (
    select * from {{ ref('averted', 'stg_vaccine_effectiveness') }}
),

schedules as (
    select * from {{ ref('averted', 'stg_vaccine_products') }}
),

subclinical_fractions as (
    select * from {{ ref('averted', 'stg_subclinical_fractions') }}
),

products as (
    select * from {{ ref('averted', 'int_products') }}
),

names as (
    select * from {{ ref('averted', 'int_product_names') }}
),

runs as (
    select study.* from study
    where 'alternative' in (select analyses.model from analyses)
),

minor_products as (
    select distinct
        coalesce('"' || name || '"', 'no product') as name,
        dose_share
    from products
    where takes_mix
),

courses as (
    select
        list(
            format(
                '{:.0f}% of {} after {} weeks',
                100 * second_dose_share, product, second_dose_after_weeks
            )
            order by product
        ) as texts
    from schedules
    semi join products using (product_key)
    where file is null and second_dose_share is not null
)

select
    'All' as region,
    'defaults' as subject,
    format(
        'The alternative model takes the shares of infections that go unreported from the '
        || 'defaults for {}{}.',
        weekly_disease,
        if(disease is null, ', which is assumed since study.yml names no disease', '')
    ) as message
from runs
where
    exists (
        select 1 from subclinical_fractions
        where subclinical_fractions.file is null
    )

union all
select
    'All', 'defaults',
    format(
        'The alternative model assumes that a second dose follows for {}.',
        {{ in_words('courses.texts', most=99) }}
    )
from runs
cross join courses
where courses.texts is not null

union all
select
    'All', 'products',
    format(
        '{:.2g}% of first doses ({}) have no curve, and take the mix of the other products.',
        100 * sum(minor_products.dose_share),
        string_agg(minor_products.name, ', ' order by minor_products.name)
    )
from runs
cross join minor_products
having count(*) > 0

union all
select distinct
    'All', 'products',
    format(
        'The study''s effectiveness for "{}" is not used, as no dose is of that product. To change '
        || 'a built-in curve, use its name as marts.effectiveness_curves has it.',
        curves.product
    )
from curves
cross join study
anti join names using (product_key)
where curves.file is not null and curves.product_key != study.weekly_disease and study.has_doses
