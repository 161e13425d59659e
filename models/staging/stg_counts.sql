with files as (
    select * from {{ ref('averted', 'input_files') }}
),

band_parts as (
    select * from {{ ref('averted', 'stg_band_parts') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

counts as (
    {{ all_counts() }}
),

marked as (
    select
        counts.* replace (
            -- The lowest level in the file counts as first doses, even if it is labelled a booster.
            if(
                counts.dose = (select min(own.dose) from counts as own),
                'first_doses',
                counts.measure
            ) as measure
        ),
        files.per_people,
        coalesce(files.window_days, 1) as window_days,
        -- A row with a blank total or no date cannot be differenced, so it is left as it is.
        files.is_cumulative and counts.amount is not null and counts.date is not null
        and not {{ is_people('counts.measure') }} as is_running_total
    from counts
    inner join files on counts.input = files.input and counts.file = files.file
),

daily_totals as (
    select
        * exclude (file, line, age, row_count, amount),
        min(file) as file,
        min(line) as line,
        min(age) as age,
        sum(row_count)::bigint as row_count,
        {{ exact_sum('amount') }} as amount
    from marked
    where is_running_total or window_days not in (1, 7)
    group by all
),

{%- set series %}
    partition by
        input, measure, region, product, dose, status, age_min, age_max, total_of, exclusion
    order by date
{%- endset %}

-- A survey's percentage can dip by chance, so a running total is held at its highest level so far.
-- Not in an open cohort, where coverage really falls as people grow out of the group.
held as (
    select
        * replace (
            if(
                is_running_total and per_people <= 100 and not exists (
                    select 1 from age_groups
                    where
                        age_groups.is_open_cohort
                        and {{ ages_overlap('daily_totals', 'age_groups') }}
                ),
                max(amount) over series,
                amount
            ) as amount
        )
    from daily_totals
    window series as ({{ series }})
),

changes as (
    select
        * replace (
            case
                when is_running_total then amount - lag(amount, 1, 0) over series
                when {{ is_people('measure') }} then amount
                -- Daily mean x days since the last row: 280 in 28 days, given weekly, counts as 70.
                else amount / window_days * least(
                    coalesce(date - lag(date) over series, lead(date) over series - date),
                    window_days
                )
            end as amount,
            date - (window_days - 1) // 2 as date
        ),
        is_running_total and row_number() over series = 1 as is_first_total
    from held
    window series as ({{ series }})
),

daily as (
    select * from changes
    union all by name
    select
        *,
        false as is_first_total
    from marked
    where not is_running_total and window_days in (1, 7)
),

bands as (
    select distinct input, region, age_min, age_max, band_people from band_parts
),

regional_inputs as (
    select distinct input from band_parts
    where region is not null
)

select
    daily.* exclude (is_running_total, total_of, per_people) replace (
        case
            when daily.exclusion is not null then daily.exclusion
            when daily.amount is null then 'blank value'
            when
                daily.per_people is not null and daily.region is null
                and daily.input in (select regional_inputs.input from regional_inputs)
                then 'rate of unknown region'
        end as exclusion,
        coalesce(
            daily.amount * if(daily.per_people is null, 1, bands.band_people / daily.per_people), 0
        ) as amount
    ),
    daily.amount is null as is_blank
from daily
left join bands
    on
        daily.input = bands.input
        and daily.region is not distinct from bands.region
        and daily.age_min = bands.age_min
        and daily.age_max = bands.age_max
