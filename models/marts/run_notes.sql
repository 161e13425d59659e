with data_quality as (
    select * from {{ ref('averted', 'data_quality') }}
),

of_plan as (
    select * from {{ ref('averted', 'int_notes_before_fitting') }}
),

of_series as (
    select * from {{ ref('averted', 'int_series_notes') }}
),

value_summary as (
    select * from {{ ref('averted', 'value_summary') }}
),

given_values as (
    select * from {{ ref('averted', 'stg_values') }}
),

curves as (
    select * from {{ ref('averted', 'effectiveness_curves') }}
),

counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
),

of_estimators as (
    {{ from_each_estimator('notes') }}
)

select
    'All' as region,
    input as subject,
    detail as message
from data_quality
where not passed
union all by name
select * from of_plan
union all by name
select * from of_series
union all by name
select * from of_estimators
union all by name
select distinct
    'All' as region,
    'values' as subject,
    'The cost counts the doses in the file, which are first doses. The second doses that a model '
    || 'assumes are left out, so give a whole course''s cost as the value of a dose.' as message
from value_summary
where
    outcome = 'doses'
    and 2 in (select curves.doses_received from curves)
    and 'other_doses' not in (select counts.measure from counts)
union all by name
select
    'All' as region,
    'values' as subject,
    format(
        'The values for {} are not used, as the headline has no such outcome, or the study no '
        || 'count of doses.',
        string_agg(distinct given_values.outcome, ', ' order by given_values.outcome)
    ) as message
from given_values
anti join value_summary using (measure, outcome)
having count(*) > 0
