{% if has_all_tables() %}
    with impact_summary as (
        select * from {{ ref('averted', 'impact_summary') }}
    ),

    net_impact_summary as (
        select * from {{ ref('averted', 'net_impact_summary') }}
    ),

    what_if_summary as (
        select * from {{ ref('averted', 'what_if_summary') }}
    ),

    seasonal_impact as (
        select * from {{ ref('averted', 'seasonal_impact') }}
    ),

    value_summary as (
        select * from {{ ref('averted', 'value_summary') }}
    ),

    estimates as (
        select
            region, model, scenario, outcome, is_total, observed,
            -- Medians do not add up.
            if({{ is_total_effect('model') }}, 0, averted) as averted
        from impact_summary
        union all
        select region, 'net', 'base', outcome, is_total, observed, averted
        from net_impact_summary
        union all
        select region, 'what-if', what_if, outcome, is_total, observed, further_averted
        from what_if_summary
        union all
        select region, method, season, outcome, is_total, observed, averted
        from seasonal_impact
        union all
        select region, 'value', measure, outcome, is_total, events, amount
        from value_summary
    ),

    sums as (
        select
            region, model, scenario, outcome, is_total,
            sum(observed) as observed,
            if(count(averted) = count(*), sum(averted), null) as averted
        from estimates
        group by all
    )

    select totals.*
    from sums as totals
    inner join sums as members using (region, model, scenario, outcome)
    where
        totals.is_total and not members.is_total
        and (
            {{ differs('totals.observed', 'members.observed') }}
            or {{ differs('totals.averted', 'members.averted') }}
        )
{% else %}
    select 1
    where false
{% endif %}
