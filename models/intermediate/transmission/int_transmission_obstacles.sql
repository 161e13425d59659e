{{ config(materialized='plain_view') }}

with scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

surveys as (
    select * from {{ ref('averted', 'int_surveys') }}
),

unsurveyed as (
    select list(age_group order by age_min) as names from age_groups
    anti join surveys using (age_group)
)

select
    'base' as scenario,
    'transmission' as model,
    10 as precedence,
    format(
        'ages {} have no survey that follows some of their cases within the study, and study.yml '
        || 'gives no reported_share',
        {{ in_words('unsurveyed.names', most=99) }}
    ) as reason
from unsurveyed
cross join study
where unsurveyed.names is not null and study.reported_share is null

union all
select scenario, 'transmission', 0, 'it has no scenario but base'
from scenarios
where scenario != 'base'
