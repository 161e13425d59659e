with fits as (
    select * from {{ ref('averted', 'int_reference_fits') }}
    where scenario = 'base'
),

estimates as not materialized (
    select * from {{ ref('averted', 'int_primary_averted') }}
    where outcome = 'cases'
),

coverage as (
    select * from {{ ref('averted', 'int_weekly_coverage') }}
),

reference as (
    select * from {{ ref('averted', 'int_reference_weekly') }}
),

net_limits as (
    select * from {{ ref('averted', 'int_net_limits') }}
    where outcome = 'cases'
),

weeks as (
    select
        coverage.*,
        estimates.* exclude (unit, week_start),
        estimates.observed + estimates.averted as expected,
        100 * coverage.people_vaccinated / coverage.population as coverage_pct,
        reference.reference_cases not between fits.lowest_reference and fits.highest_reference
            as is_extrapolated,
        fits.reason as fit_fault
    from estimates
    inner join coverage using (unit, week_start)
    inner join fits using (scenario, region_index, age_group)
    inner join reference using (scenario, region_index, week_index)
    where estimates.kind = 'scenario' and estimates.scenario = 'base'
),

net as (
    select unit, {{ whole_sum('averted') }} as net_averted from estimates
    where kind = 'net'
    group by unit
)

select
    weeks.region,
    weeks.age_group,
    weeks.fit_fault,
    net.net_averted,
    net_limits.averted_lower as net_lower,
    {{ exact_sum('observed') }} as observed,
    {{ whole_sum('averted') }} as averted,
    {{ whole_sum('observed + weeks.averted_upper') }} as expected_upper,
    {{ exact_sum('if(is_extrapolated, averted, 0)') }} as extrapolated,
    {{ exact_sum('greatest(averted - expected * coverage_pct / 100, 0)') }} as ahead_of_coverage,
    {{ exact_sum('coverage_pct') }} / count(*) as mean_coverage_pct,
    {{ exact_sum('expected * coverage_pct') }} / {{ exact_sum('expected') }}
        as weighted_coverage_pct
from weeks
inner join net using (unit)
left join net_limits using (region_index, age_group)
group by all
