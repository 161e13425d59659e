{{ config(materialized='plain_view') }}

with simulations as (
    select * from {{ ref('averted', 'int_simulations') }}
),

ratios as (
    select * from {{ ref('averted', 'int_immunity_ratios') }}
),

weekly as (
    select * from {{ ref('averted', 'int_weekly_risks') }}
),

weeks as (
    select
        simulations.model,
        simulations.scenario,
        simulations.effectiveness_outcome = 'cases' as is_from_cases,
        weekly.*,
        if(simulations.is_severe, weekly.observed, 0) as fewest,
        -- What the ratio multiplies: the outcome itself where a curve against it was simulated.
        if(
            is_from_cases,
            weekly.cases * coalesce(simulations.fixed_risk, weekly.outcomes_per_case),
            weekly.observed
        ) as with_vaccination,
        ratios.ratio,
        ratios.ratio_lower,
        ratios.ratio_upper
    from simulations
    inner join ratios using (simulation)
    inner join weekly using (region_index, age_group, outcome, week_index)
    where ratios.week_index >= simulations.first_week_index
)

select
    region,
    region_index,
    model,
    scenario,
    outcome,
    age_group,
    week_start,
    observed,
    {% for limit in ['', '_lower', '_upper'] %}
        {{ at_least('ratio' ~ limit ~ ' * with_vaccination', 'fewest') }} as expected{{ limit }},
    {% endfor %}
    if(is_from_cases, expected - observed - (ratio * with_vaccination - with_vaccination), 0)
        as added_by_floor
from weeks
