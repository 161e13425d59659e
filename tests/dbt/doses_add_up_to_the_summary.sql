{% if has_all_tables() %}
    with impact_by_dose as (
        select * from {{ ref('averted', 'impact_by_dose') }}
    ),

    summary as (
        select * from {{ ref('averted', 'impact_summary') }}
    ),

    -- The summary adds up the weeks, and the figures by dose the steps of the curves.
    doses as (
        select region, outcome, age_group, sum(averted) as averted, sum(added) as added
        from impact_by_dose
        group by all
    )

    select summary.*
    from summary
    left join doses using (region, outcome, age_group)
    where
        summary.model = 'dose_cohort' and summary.scenario = 'base'
        and (
            {{ differs('summary.averted', 'doses.averted') }}
            or {{ differs('summary.averted', 'doses.added') }}
        )
{% else %}
    select 1
    where false
{% endif %}
