with candidates as (
    select * from {{ ref('averted', 'int_headline_candidates') }}
    where is_total
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

diagnostics as (
    select * from {{ ref('averted', 'int_diagnostics') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

ranked as (
    select
        candidates.outcome,
        candidates.model,
        lower(models.label) as label,
        models.uses_curves,
        coalesce(candidates.model = study.headline_model, false) as is_pinned,
        study.headline_model,
        candidates.verdict,
        list(lower(models.label)) over (
            partition by candidates.outcome order by models.headline_order
        ) as so_far,
        count(*) over (partition by candidates.outcome) as model_count,
        row_number() over (
            partition by candidates.outcome
            order by not is_pinned, candidates.verdict = 'unreliable', models.headline_order
        ) as place
    from candidates
    inner join models using (model)
    cross join study
    where candidates.region = 'All'
),

chosen as (
    select
        outcome,
        model,
        uses_curves,
        'This is the ' || label || if(model = 'primary', '''s net figure', '''s figure') || case
            when is_pinned then ', which headline_model asks for.'
            when headline_model is not null then ', as the pinned model has none for this outcome.'
            when model_count = 1 then ', as no other model estimates this outcome.'
            when len(so_far) > 1
                then
                    ', as the ' || array_to_string(so_far[:-2], ' and the ')
                    || if(len(so_far) > 2, ' are', ' is')
                    || ' rated unreliable for the whole study.'
            when verdict = 'unreliable' then ', the first choice where every model is unreliable.'
            else ', the first choice among the models that ran.'
        end as choice
    from ranked
    where place = 1
),

untested as (
    select 'Nothing has tested its effectiveness curves against these data; ' as words
),

-- What has held the curves, or the reference group, against the study's own data.
tested as (
    select distinct region, coalesce(outcome, '') as outcome from diagnostics
    where
        value is not null
        and (starts_with(diagnostic, 'reference_drift') or diagnostic = outcome || '_disagreement')
)

select
    candidates.* exclude (age_min, is_total, has_no_floor, concern),
    concat_ws(
        ' ',
        chosen.choice,
        case candidates.verdict
            when 'ok' then 'No check raises a concern.'
            when 'caution' then 'Read it with caution: ' || candidates.concern || '.'
            else 'It is rated unreliable: ' || candidates.concern || '.'
        end,
        case
            when candidates.model = 'by_status'
                then 'Nothing tests whether the statuses differ in more than their vaccination.'
            when exists (
                select 1 from tested
                where
                    tested.region = candidates.region
                    and tested.outcome in ('', candidates.outcome)
                    and (tested.outcome = '' or candidates.model = 'dose_cohort')
            ) then null
            when candidates.model = 'dose_cohort'
                then untested.words || 'by_status.csv with this outcome would.'
            when chosen.uses_curves
                then untested.words || 'contacts.csv would.'
            else 'Nothing has tested whether the reference group drifted; contacts.csv would.'
        end,
        if(candidates.model = 'primary', 'It holds some indirect protection too.', null)
    ) as reason
from candidates
inner join chosen using (outcome, model)
cross join untested
