with files as (
    select * from {{ ref('averted', 'input_files') }}
),

group_counts as (
    select * from {{ ref('averted', 'chk_groups') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

listed_outcomes as (
    select input as outcome from files
    where is_line_list
)

select
    group_counts.region,
    group_counts.age_group,
    outcomes.outcome,
    group_counts.has_severe_outcomes and not group_counts.is_reference
    and not list_contains(group_counts.measures, outcomes.outcome)
    -- A line list has no row for a region in which nothing happened, so only All is checked.
    and (
        group_counts.region = 'All'
        or outcomes.outcome not in (select listed_outcomes.outcome from listed_outcomes)
    ) as is_lacking
from group_counts
cross join outcomes
where outcomes.is_severe and outcomes.is_observed
