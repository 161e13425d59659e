with of_plan as (
    select * from {{ ref('averted', 'int_plan_notes') }}
),

of_curves as (
    select * from {{ ref('averted', 'int_curve_notes') }}
),

of_seasons as (
    select * from {{ ref('averted', 'int_season_notes') }}
),

wording as (
    select * from {{ ref('averted', 'wording') }}
),

notes as (
    select 'All' as region, * from of_plan
    union all
    select 'All', * from of_curves
    union all
    select * from of_seasons
)

select
    notes.*,
    wording.display_order,
    {{ filled('wording.text', 'notes.arguments') }} as message
from notes
inner join wording using (code)
