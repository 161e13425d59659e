with totals as (
    select * from {{ ref('averted', 'int_impact_totals') }}
),

net as (
    select * from {{ ref('averted', 'int_net_totals') }}
),

verdicts as (
    select * from {{ ref('averted', 'int_verdicts') }}
),

{%- set figures -%}
    region, outcome, age_group, ages, age_min, is_total, observed,
    averted, averted_lower, averted_upper
{%- endset %}

figures as (
    select {{ figures }}, model, scenario
    from totals
    where
        model != 'primary' and not {{ is_total_effect('model') }}
        and scenario in ('base', {{ headline_scenario() }})
    -- Curves against a severe outcome itself see that breakthrough cases are milder.
    qualify
        row_number() over (
            partition by region, model, outcome, age_group
            order by (scenario != 'base') = is_severe desc
        ) = 1
    union all
    select {{ figures }}, 'primary', 'base'
    from net
)

select
    figures.*,
    -- Neither the net figure nor that scenario has the floor that some diagnostics measure.
    figures.model = 'primary' or figures.scenario != 'base' as has_no_floor,
    if(has_no_floor, verdicts.net_verdict, verdicts.verdict) as verdict,
    if(has_no_floor, verdicts.net_concern, verdicts.concern) as concern
from figures
inner join verdicts using (region, model, outcome, age_group)
