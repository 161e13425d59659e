with counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

names as (
    select * from {{ ref('averted', 'int_product_names') }}
),

written as (
    select
        counts.product as written_product,
        {{ exact_sum('counts.amount') }} as first_doses
    from counts
    inner join age_groups
        on counts.age_group = age_groups.age_group
    where
        counts.measure = 'first_doses'
        and counts.exclusion is null
        and counts.amount > 0
        and not age_groups.is_reference
        and {{ is_needed('infections') }}
    group by counts.product
),

matched as (
    select
        names.*,
        written.first_doses * names.share
        / {{ exact_sum('written.first_doses * names.share', 'over ()') }} as dose_share
    from written
    inner join names on written.written_product is not distinct from names.written_product
),

marked as (
    select
        *,
        not has_curve and 100 * sum(dose_share) filter (where not has_curve) over ()
        < {{ assumption('minor_products_pct') }} as takes_mix
    from matched
),

others as (
    select
        product_key,
        {{ exact_sum('dose_share') }} as dose_share
    from marked
    where has_curve
    group by product_key
)

select
    marked.written_product,
    marked.name,
    marked.dose_share,
    marked.has_curve,
    marked.takes_mix,
    coalesce(others.product_key, marked.product_key) as product_key,
    marked.share * coalesce(
        others.dose_share / (select {{ exact_sum('every.dose_share') }} from others as every), 1
    ) as share
from marked
left join others on marked.takes_mix
