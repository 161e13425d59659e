with impact_phases as (
    select * from {{ ref('averted', 'int_impact_phases') }}
    where {{ is_listed('scenario') }} and not {{ is_total_effect('model') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

phases as (
    select
        phases.* exclude (is_severe, period_start, added_by_floor),
        {{ exact_sum('phases.averted', 'over whole_period') }} as averted_in_all,
        bool_and(phases.averted is not null) over whole_period as is_estimable
    from impact_phases as phases
    cross join study
    where study.variant_week is not null
    window whole_period as (
        partition by phases.region, phases.model, phases.scenario, phases.outcome, phases.age_group
    )
)

select
    * exclude (averted_in_all, is_estimable),
    if(is_estimable, 100 * averted / nullif(averted_in_all, 0), null) as share_of_averted_pct
from phases
