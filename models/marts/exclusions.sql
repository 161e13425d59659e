with weekly_counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
),

population as (
    select * from {{ ref('averted', 'stg_population') }}
),

season_rows as (
    select * from {{ ref('averted', 'stg_season_rows') }}
),

season_parameters as (
    select * from {{ ref('averted', 'stg_season_parameters') }}
),

left_out as (
    select
        if(input in ('vaccinations', 'by_status'), input, measure) as input,
        -- One row of by_status holds several outcomes, whose amounts must not be added.
        exclusion || if(input = 'by_status', ': ' || replace(measure, ' by status', ''), '')
            as exclusion,
        row_count,
        amount
    from weekly_counts
    where not {{ is_people('measure') }}
    union all
    select input, exclusion, 1, population
    from population
    union all
    select input, exclusion, 1, coalesce(illnesses, hospitalizations, hospitalization_rate)
    from season_rows
    union all
    select input, exclusion, 1, population
    from season_parameters
)

select
    input,
    exclusion as reason,
    sum(row_count)::bigint as row_count,
    coalesce({{ exact_sum('amount') }}, 0) as amount
from left_out
where exclusion is not null
group by all
