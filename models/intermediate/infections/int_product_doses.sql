with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
    where follows_infections
),

counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
    where measure = 'first_doses' and exclusion is null
),

products as (
    select * from {{ ref('averted', 'int_products') }}
),

units as (
    select * from {{ ref('averted', 'int_units') }}
),

weeks as (
    select * from {{ ref('averted', 'stg_weeks') }}
),

doses as (
    select
        {{ own_region_and_all('counts.region') }} as region,
        counts.age_min,
        counts.age_max,
        products.product_key,
        weeks.week_index,
        counts.amount * products.share as first_doses
    from counts
    inner join products on counts.product is not distinct from products.written_product
    inner join weeks using (week_start)
)

select
    units.age_group,
    doses.product_key,
    units.region_index,
    doses.week_index,
    {{ exact_sum('doses.first_doses') }} as first_doses
from doses
inner join units on doses.region = units.region and {{ ages_within('doses', 'units') }}
semi join analyses on units.age_group = analyses.age_group and units.season is null
group by all
