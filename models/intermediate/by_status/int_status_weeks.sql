with cells as (
    select * from {{ ref('averted', 'stg_status_cells') }}
),

units as (
    select * from {{ ref('averted', 'int_units') }}
    where season is null
),

analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
),

-- Either side may lack a row: a status with nobody in it, or with no event reported.
statuses as (
    select distinct units.unit, region, age_group, cells.week_start, cells.status, cells.is_reference
    from cells
    inner join units using (region, age_group)
),

counted as (
    select
        statuses.*,
        analyses.scenario,
        analyses.outcome,
        coalesce(events.amount, 0) as events,
        if(statuses.status is null, 0, coalesce(people.amount, 0)) as people
    from statuses
    inner join analyses
        on statuses.age_group = analyses.age_group and statuses.week_start >= analyses.first_week
    {%- for table, prefix in [('people', 'people for '), ('events', '')] %}
        left join cells as {{ table }}
            on
                statuses.region = {{ table }}.region
                and statuses.age_group = {{ table }}.age_group
                and statuses.week_start = {{ table }}.week_start
                and statuses.status is not distinct from {{ table }}.status
                and {{ table }}.measure = '{{ prefix }}' || analyses.outcome
    {%- endfor %}
    where analyses.model = 'by_status'
),

compared as (
    select
        *,
        {{ exact_sum('if(is_reference, events, 0)', 'over cell') }} as reference_events,
        {{ exact_sum('if(is_reference, people, 0)', 'over cell') }} as reference_people
    from counted
    window cell as (partition by scenario, outcome, unit, week_start)
)

select
    *,
    coalesce(not is_reference and reference_people > 0, false) as is_compared,
    -- The status's people for each one of the reference's.
    if(is_compared, people / reference_people, 0) as ratio,
    if(is_compared, events, 0) as compared_events
from compared
