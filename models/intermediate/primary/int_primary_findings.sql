{{ config(materialized='plain_view') }}

with coverage as (
    select * from {{ ref('averted', 'int_weekly_coverage') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

placebos as (
    select * from {{ ref('averted', 'int_placebo_checks') }}
),

figures as (
    select * from {{ ref('averted', 'int_primary_figures') }}
),

reference_coverage as (
    select
        coverage.region,
        100 * {{ exact_sum('coverage.people_vaccinated') }} / {{ exact_sum('coverage.population') }}
            as coverage_pct
    from coverage
    inner join age_groups using (age_group)
    inner join study on coverage.week_start = study.last_week
    where age_groups.is_reference
    group by all
),

worst_placebos as (
    select
        region,
        age_group,
        -- One check in twenty fails by chance, but only just, so the size of the miss is judged.
        max(100 * greatest(averted_lower, -averted_upper, 0) / greatest(observed, 1)) as missed_pct
    from placebos
    where covers_zero is not null
    group by all
),

measured as (
    select
        figures.region,
        figures.age_group,
        figures.fit_fault,
        figures.mean_coverage_pct = 0 as has_no_doses,
        figures.net_lower > 0
        and {{ reduction_pct('figures.net_lower', 'figures.observed') }}
        > figures.weighted_coverage_pct as beats_a_perfect_vaccine,
        (figures.fit_fault is null)::double as estimable,
        -- With no doses at all, any reduction is beyond the coverage.
        100 * ({{ reduction_pct('figures.averted', 'figures.observed') }})
        / greatest(figures.mean_coverage_pct, 0.1) as reduction_beyond_coverage,
        reference_coverage.coverage_pct as reference_vaccinated,
        100 * figures.extrapolated / nullif(figures.averted, 0) as extrapolation,
        figures.expected_upper / nullif(figures.observed + figures.averted, 0) as imprecision,
        worst_placebos.missed_pct as placebo_failures,
        100 * {{ at_most('1 - figures.net_averted / nullif(figures.averted, 0)', 1) }}
            as weekly_floor
    from figures
    left join worst_placebos using (region, age_group)
    left join reference_coverage using (region)
)

select
    region,
    age_group,
    code,
    value,
    case
        when code = 'estimable' then 'no_fit'
        when code = 'reduction_beyond_coverage' and has_no_doses then 'fewer_with_no_doses'
    end as told_as,
    if(code = 'estimable', json_object('reason', fit_fault), null) as arguments,
    case code
        when 'estimable' then fit_fault is not null
        when 'reduction_beyond_coverage' then beats_a_perfect_vaccine
    end as is_grave
from measured
unpivot (value for code in (
    estimable, reduction_beyond_coverage, reference_vaccinated, extrapolation, imprecision,
    placebo_failures, weekly_floor
))

union all by name
select region, age_group, 'ahead_of_coverage' as code, ahead_of_coverage as part, averted as whole
from figures

union all by name
select
    region,
    'not_estimable' as code,
    json_object('ages', string_agg(age_group, ', ' order by age_group), 'reason', fit_fault)
        as arguments
from figures
where fit_fault is not null
group by region, fit_fault
