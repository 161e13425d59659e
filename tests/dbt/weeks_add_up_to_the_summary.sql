{% if has_all_tables() %}
    with impact_weekly as (
        select * from {{ ref('averted', 'impact_weekly') }}
    ),

    summary as (
        select * from {{ ref('averted', 'impact_summary') }}
    ),

    weekly as (
        select
            region, model, scenario, outcome, age_group,
            sum(observed) as observed,
            if(count(averted) = count(*), sum(averted), null) as averted,
            avg(coverage_pct) as mean_coverage_pct
        from impact_weekly
        group by all
    )

    select summary.*
    from summary
    left join weekly using (region, model, scenario, outcome, age_group)
    where
        (summary.region = 'All' or summary.scenario = 'base')
        and (
            {{ differs('summary.observed', 'weekly.observed') }}
            or (
                {{ differs('summary.averted', 'weekly.averted') }}
                and not {{ is_total_effect('summary.model') }}
            )
            or {{ differs('summary.mean_coverage_pct', 'weekly.mean_coverage_pct') }}
        )
{% else %}
    select 1
    where false
{% endif %}
