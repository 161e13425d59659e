with cells as (
    select * from {{ ref('averted', 'stg_status_cells') }}
),

units as (
    select * from {{ ref('averted', 'int_units') }}
    where season is null
),

analyses as (
    select * from {{ ref('averted', 'int_analyses') }}
    where model = 'by_status'
),

-- A status may lack either row: it has nobody in it, or no event was reported.
counted as (
    select
        units.unit, region, age_group, cells.week_start, cells.status, cells.is_reference,
        analyses.scenario, analyses.outcome,
        coalesce(max(cells.amount) filter (where cells.measure = analyses.outcome), 0) as events,
        coalesce(max(cells.amount) filter (
            where cells.measure = 'people for ' || analyses.outcome and cells.status is not null
        ), 0) as people
    from cells
    inner join units using (region, age_group)
    inner join analyses using (age_group)
    where cells.week_start >= analyses.first_week
    group by all
)

select
    *,
    {{ exact_sum('if(is_reference, events, 0)', 'over cell') }} as reference_events,
    {{ exact_sum('if(is_reference, people, 0)', 'over cell') }} as reference_people,
    coalesce(not is_reference and reference_people > 0, false) as is_compared,
    -- The status's people for each one of the reference's.
    if(is_compared, people / reference_people, 0) as ratio,
    if(is_compared, events, 0) as compared_events
from counted
window cell as (partition by scenario, outcome, unit, week_start)
