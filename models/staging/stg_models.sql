with models as (
    select * from {{ ref('averted', 'models') }}
    where needs != 'seasons'
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

counts as (
    select * from {{ ref('averted', 'stg_counts') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

files as (
    select * from {{ ref('averted', 'input_files') }}
),

contents as (
    select
        study.models as asked,
        study.headline_model,
        study.has_weekly,
        study.has_cases,
        study.has_doses,
        'by_status' in (select files.input from files) as has_statuses,
        'contacts' in (select files.input from files) as has_contacts,
        'serosurvey' in (select files.input from files)
        or study.reported_share is not null as has_reporting,
        (
            select count(*) > 0 from counts
            where counts.input not in ('vaccinations', 'by_status')
        ) as has_outcome,
        (select coalesce(max(counts.dose), 1) > 1 from counts) as has_later_doses,
        (select coalesce(bool_or(age_groups.is_reference), false) from age_groups) as has_reference
    from study
),

judged as (
    select
        models.*,
        contents.asked,
        coalesce(models.model = contents.headline_model, false) as is_pinned,
        case
            when not contents.has_weekly then 'the weekly inputs'
            when models.model = 'by_status' then if(contents.has_statuses, null, 'by_status')
            when not contents.has_doses then 'vaccinations'
            when models.model = 'dose_cohort' then if(contents.has_outcome, null, 'an outcome')
            when not contents.has_cases then 'cases'
            when models.model = 'primary' and not contents.has_reference
                then 'an age group with reference: true'
            when models.model != 'transmission' then null
            when not contents.has_contacts then 'contacts'
            when not contents.has_reporting then 'serosurvey or reported_share'
        end as lacks,
        -- A study of first doses that suits the paper's models has always had just those.
        models.model != 'dose_cohort' or contents.has_later_doses
        or not (contents.has_reference and contents.has_cases) as is_default
    from models
    cross join contents
)

select
    * exclude (asked, is_default),
    [model, 'all', if(is_in_both, 'both', model), if(uses_curves, 'curves', model)]
    || coalesce(string_split(also_judged_by, ' '), []) as judged_by,
    is_pinned or coalesce(list_contains(asked, model), false) as is_asked_for,
    lacks is null and (is_pinned or coalesce(list_contains(asked, model), is_default)) as is_chosen
from judged
