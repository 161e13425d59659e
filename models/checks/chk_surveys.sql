with survey as (
    select * from {{ ref('averted', 'input_serosurvey') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
)

select
    survey.*,
    least(coalesce(survey.tested, -1), coalesce(survey.positive, -1)) as smaller_count,
    survey.tested - survey.positive as negative,
    count(*) over (partition by survey.region, survey.date, survey.age, survey.exclusion)
        as times_given,
    row_number() over (order by survey.file, survey.line) = 1 as is_first,
    coalesce(max(survey.positive) over () between 1e-9 and 1 - 1e-9, false) as looks_like_shares,
    case
        when not starts_with(survey.exclusion, 'total') then survey.exclusion
        when survey.date not between study.start_date + 7 and study.last_week + 13
            then 'the study does not have the cases up to ' || survey.date
        when study.is_regional and survey.region not in (select regions.region from regions)
            then 'the study has no region "' || survey.region || '"'
    end as why_unused
from survey
cross join study
where coalesce(survey.tested, survey.positive) is not null
