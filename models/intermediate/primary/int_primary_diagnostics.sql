{{ config(materialized='plain_view') }}

with net as (
    select * from {{ ref('averted', 'int_net_totals') }}
    where outcome = 'cases'
),

coverage as (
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

of_net as (
    select * from {{ ref('averted', 'int_net_diagnostics') }}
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
        net.averted_lower > 0
        and {{ reduction_pct('net.averted_lower', 'figures.observed') }}
        > figures.weighted_coverage_pct as beats_a_perfect_vaccine,
        (figures.fit_fault is null)::double as estimable,
        -- With no doses at all, any reduction is beyond the coverage.
        100 * ({{ reduction_pct('figures.averted', 'figures.observed') }})
        / greatest(figures.mean_coverage_pct, 0.1) as reduction_beyond_coverage,
        reference_coverage.coverage_pct as reference_vaccinated,
        100 * figures.extrapolated / nullif(figures.averted, 0) as extrapolation,
        figures.expected_upper / nullif(figures.observed + figures.averted, 0) as imprecision,
        worst_placebos.missed_pct as placebo_failures,
        100 * {{ at_most('1 - net.averted / nullif(figures.averted, 0)', 1) }} as weekly_floor
    from figures
    left join net using (region, age_group)
    left join worst_placebos using (region, age_group)
    left join reference_coverage using (region)
)

select
    region,
    age_group,
    diagnostic,
    value,
    case
        when diagnostic = 'estimable' then 'The primary model is not estimable: ' || fit_fault
        when diagnostic = 'reduction_beyond_coverage' and has_no_doses
            then 'Cases were lower than expected though nobody had a dose'
    end as finding,
    case diagnostic
        when 'estimable' then fit_fault is not null
        when 'reduction_beyond_coverage' then beats_a_perfect_vaccine
    end as is_grave
from measured
unpivot (value for diagnostic in (
    estimable, reduction_beyond_coverage, reference_vaccinated, extrapolation, imprecision,
    placebo_failures, weekly_floor
))
union all by name
select * from of_net
