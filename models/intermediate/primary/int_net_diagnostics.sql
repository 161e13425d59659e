{{ config(materialized='plain_view') }}

with net as (
    select * from {{ ref('averted', 'int_net_totals') }}
),

expected as (
    select * from {{ ref('averted', 'int_primary_expected') }}
),

coverage as (
    select * from {{ ref('averted', 'int_weekly_coverage') }}
),

base as (
    select
        *,
        expected - observed as averted
    from expected
    where scenario = 'base'
),

floored as (
    select region, outcome, {{ whole_sum('averted') }} as averted from base
    where outcome != 'cases'
    group by all
)

-- It is measured on the region's total and given to each age group, since in a group with two
-- deaths the floor's share is large by chance.
select
    floored.region,
    floored.outcome || '_floor' as diagnostic,
    100 * greatest(least(1 - net.averted / floored.averted, 1), 0) as value
from floored
inner join net using (region, outcome)
where net.is_total and floored.averted >= 1 and net.averted is not null

union all by name
select
    region,
    age_group,
    outcome || '_widened_limits' as diagnostic,
    1 as value
from net
where
    least(averted - averted_lower, averted_upper - averted) < 1e-6 * (averted_upper - averted_lower)

union all by name
select
    base.region,
    base.age_group,
    'ahead_of_coverage' as diagnostic,
    {{ exact_sum(
        'greatest(base.averted - base.expected * coverage.people_vaccinated / coverage.population, 0)'
    ) }} as part,
    {{ exact_sum('base.averted') }} as whole
from base
inner join coverage using (region_index, age_group, week_start)
where base.outcome = 'cases'
group by all
