with analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
),

products as (
    select * from {{ ref('averted', 'int_products') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

weeks as (
    select * from {{ ref('averted', 'stg_weeks') }}
),

simulated_groups as (
    select distinct
        age_group,
        age_min,
        age_max
    from analyses
    where follows_infections
),

doses as (
    select
        if(grouping(counts.region) = 1, 'All', counts.region) as region,
        simulated_groups.age_group,
        products.product_key,
        counts.week_start,
        {{ exact_sum('counts.amount * products.share') }} as first_doses
    from counts
    inner join simulated_groups on {{ ages_within('counts', 'simulated_groups') }}
    inner join products
        on counts.product is not distinct from products.written_product
    where counts.measure = 'first_doses' and counts.exclusion is null
    group by
        simulated_groups.age_group, products.product_key, counts.week_start, rollup(counts.region)
)

select
    doses.age_group,
    doses.product_key,
    regions.region_index,
    weeks.week_index,
    doses.first_doses
from doses
inner join regions on doses.region = regions.region
inner join weeks on doses.week_start = weeks.week_start
