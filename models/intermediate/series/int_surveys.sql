with survey as (
    select * from {{ ref('averted', 'input_serosurvey') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

people as (
    select * from {{ ref('averted', 'stg_people_by_age') }}
),

units as (
    select * from {{ ref('averted', 'int_units') }}
),

amounts as (
    select * from {{ ref('averted', 'int_weekly_amounts') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

-- A row for all ages is the survey itself where that has no bands.
with_whole as (
    select
        * replace (
            coalesce(age_min, 0) as age_min,
            coalesce(age_max, {{ open_age() }}) as age_max
        )
    from survey
    window same_day as (partition by region, date)
    qualify
        coalesce(exclusion = 'total of all regions', true)
        or (exclusion = 'total of all ages' and count(age_min) over same_day = 0)
),

usable as (
    select
        survey.* replace (if(study.is_regional, coalesce(survey.region, 'All'), 'All') as region),
        {{ week_of('survey.date', 'study.start_date') }} as week_start
    from with_whole as survey
    cross join study
    where survey.tested > 0 and week_start <= study.last_week + 7
    window same_day as (partition by survey.date)
    -- Without regions in the study, a survey's regions are pooled unless it has their total too.
    qualify
        study.is_regional or survey.region is null
        or count(survey.region) over same_day = count(*) over same_day
),

-- A band that reaches over several groups gives each its share of the people tested.
band_shares as (
    select
        bands.*,
        age_groups.age_group,
        sum(people.people)
        / sum(sum(people.people)) over (partition by bands.age_min, bands.age_max) as share
    from (select distinct age_min, age_max from usable) as bands
    inner join people
        on people.region = 'All' and people.age between bands.age_min and bands.age_max
    left join age_groups on people.age between age_groups.age_min and age_groups.age_max
    where people.people > 0
    group by bands.age_min, bands.age_max, age_groups.age_group
),

latest as (
    select
        usable.region,
        band_shares.age_group,
        usable.week_start,
        {{ exact_sum('usable.tested * round(band_shares.share, 9)') }} as tested,
        {{ exact_sum('usable.positive * round(band_shares.share, 9)') }} as positive
    from usable
    inner join band_shares using (age_min, age_max)
    group by usable.region, band_shares.age_group, usable.week_start
    qualify
        usable.week_start
        = max(usable.week_start) over (partition by usable.region, band_shares.age_group)
),

own as (
    select
        latest.*,
        {{ exact_sum('amounts.amount', "filter (where measure = 'population')") }} as people,
        {{ exact_sum('amounts.amount', "filter (where measure = 'cases')") }} as cases_before
    from latest
    inner join units using (region, age_group)
    inner join amounts using (unit)
    where coalesce(amounts.week_start < latest.week_start, true)
    group by all
    having cases_before > 0
),

-- Regions count by their people, and the tested are as many as would give that mean's precision.
pooled as (
    select
        own.age_group,
        {{ exact_sum('own.people') }} as all_people,
        all_people * all_people / {{ exact_sum('own.people * own.people / own.tested') }} as size,
        size * {{ exact_sum('own.people * own.positive / own.tested') }} / all_people as found,
        {{ exact_sum('own.cases_before') }} / all_people as cases_per_person
    from own
    where
        own.region = 'All' or own.age_group not in (
            select whole.age_group from own as whole
            where whole.region = 'All'
        )
    group by own.age_group
)

select
    regions.region,
    pooled.age_group,
    coalesce(own.tested, pooled.size) as tested,
    coalesce(own.positive, pooled.found) as positive,
    coalesce(own.cases_before / own.people, pooled.cases_per_person) as cases_per_person
from regions
cross join pooled
left join own using (region, age_group)
