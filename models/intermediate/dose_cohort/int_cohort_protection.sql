with steps as (
    select * from {{ ref('averted', 'int_cohort_steps') }}
),

lags as (
    select * from {{ ref('averted', 'int_cohort_lags') }}
),

holders as (
    select * from {{ ref('averted', 'int_cohort_holders') }}
),

courses as not materialized (
    select * from {{ ref('averted', 'int_course_totals') }}
),

age_groups as (
    select age_group from {{ ref('averted', 'input_age_groups') }}
),

weeks as (
    select * from {{ ref('averted', 'stg_weeks') }}
),

-- The people in a step are those past its start less those past its end. So protection is a sum
-- over a curve's edges, of the change there times the people who are past it.
edges as (
    select
        *,
        unnest([
            from_week, until_week, from_week + {{ assumption('stale_after_weeks') }}::integer + 1
        ]) as past_weeks,
        unnest([1, -1, 0]) * share * effectiveness as change,
        unnest([0, 0, is_last::int]) * share * effectiveness as stale_change
    from steps
),

weekly_edges as (
    select
        lags.lag_set,
        edges.outcome,
        edges.dose,
        edges.product_key,
        weeks.week_index,
        (weeks.week_index - edges.past_weeks)::integer as given_by,
        {{ exact_sum('edges.change') }} as change,
        {{ exact_sum('edges.stale_change') }} as stale_change,
        {{ exact_sum('if(weeks.week_start > edges.valid_through, edges.change, 0)') }}
            as expired_change
    from edges
    inner join lags using (outcome, is_open_cohort, dose)
    inner join weeks on weeks.week_index between edges.first_week and edges.last_week
    where
        (edges.change != 0 or edges.stale_change != 0)
        and given_by >= (select min(courses.week_index) from courses)
    group by all
),

-- One number stands for a course's age group, level and product, which keeps the big join narrow.
course_keys as (
    select
        *,
        row_number() over (order by age_group, dose, product_key) as course_key
    from (select distinct dose, product_key from steps) as named_courses
    cross join age_groups
),

{%- set slot = '((region_index::bigint * 100000 + course_key) * 10000 + 5000)' %}

totals as (
    select
        {{ slot }} + week_index as slot,
        total
    from courses
    inner join course_keys using (age_group, dose, product_key)
    where total > 0
),

-- And one for an age group and outcome, which keeps the sums narrow.
results as (
    select
        *,
        row_number() over (order by age_group, outcome) as result_key
    from (select distinct outcome from steps) as named_outcomes
    cross join age_groups
),

course_edges as (
    select
        weekly_edges.* exclude (outcome),
        course_keys.age_group,
        course_keys.course_key,
        results.result_key
    from weekly_edges
    inner join course_keys using (dose, product_key)
    inner join results using (age_group, outcome)
),

people as (
    select
        holders.region_index,
        holders.week_index,
        course_edges.result_key,
        course_edges.change,
        course_edges.stale_change,
        course_edges.expired_change,
        greatest(totals.total - holders.moved, 0) as people
    from holders
    inner join course_edges using (age_group, lag_set, dose, product_key, week_index)
    left join totals on {{ slot }} + course_edges.given_by = totals.slot
),

sums as (
    select
        region_index,
        result_key,
        week_index,
        {{ exact_sum('people * change') }} as protected,
        {{ exact_sum('people * stale_change') }} as stale,
        {{ exact_sum('people * expired_change') }} as expired
    from people
    group by all
)

select * exclude (result_key) from sums
inner join results using (result_key)
