{{ config(materialized='plain_view') }}

with counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
),

population as (
    select * from {{ ref('averted', 'stg_population') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

gate as (
    select * from {{ ref('averted', 'gate') }}
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

amounts as (
    select if(input = 'vaccinations', input, measure) as input, is_split, amount from counts
    where exclusion is null
    union all
    select input, is_split, population from population
    where exclusion is null
),

reported as (
    select
        reported_through,
        list(label order by display_order) as labels
    from outcomes
    where is_severe and is_observed
    group by reported_through
)

select
    'All' as region,
    'split ages' as subject,
    format(
        '{:.3g}% of the {} come from bands that were split among age groups by population.',
        100 * sum(amounts.amount) filter (where amounts.is_split) / sum(amounts.amount),
        amounts.input
    ) as message
from amounts
cross join gate
group by amounts.input
having bool_or(amounts.is_split and amounts.amount > 0)

union all
select
    'All', 'defaults',
    format(
        'A month''s {} count as complete {} days after its end, and as reported through {}.',
        {{ in_words('reported.labels', most=99) }},
        study.reporting_lag_days,
        reported.reported_through
    )
from reported
cross join study
where exists (
    select 1 from models
    where models.is_chosen and models.is_in_both
)
