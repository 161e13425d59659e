with offered as (
    select * from {{ ref('averted', 'int_estimates') }}
    where is_offered and is_total
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

diagnostics as (
    select * from {{ ref('averted', 'int_diagnostics') }}
    where value is not null
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

wording as (
    select * from {{ ref('averted', 'wording') }}
),

-- Weekly and seasonal inputs may be of different diseases, so they do not share the table.
candidates as (
    select * from offered
    qualify if(
        bool_or(season is null) over (),
        season is null,
        season = arg_max(season, (period_start, season)) filter (where region = 'All') over ()
    )
),

ranked as (
    select
        candidates.*,
        lower(models.label) as label,
        models.is_pinned,
        models.judged_by,
        list(lower(models.label)) over (
            partition by candidates.outcome order by models.headline_order
        )[:-2] as passed_over,
        count(*) over (partition by candidates.outcome) as model_count
    from candidates
    inner join models using (model)
    where candidates.region = 'All'
    qualify row_number() over (
        partition by candidates.outcome
        order by not models.is_pinned, candidates.verdict = 'unreliable', models.headline_order
    ) = 1
),

chosen as (
    select
        ranked.outcome,
        ranked.model,
        ranked.judged_by,
        case
            when ranked.season is not null then 'chosen_for_latest_season'
            when ranked.is_pinned then 'chosen_as_pinned'
            when study.headline_model is not null then 'chosen_for_pinned'
            when ranked.model_count = 1 then 'chosen_alone'
            when len(ranked.passed_over) = 1 then 'chosen_over_one'
            when len(ranked.passed_over) > 1 then 'chosen_over_several'
            else if(ranked.verdict = 'unreliable', 'chosen_among_unreliable', 'chosen_first')
        end as code,
        json_object(
            'model', ranked.label, 'figure', if(ranked.kind = 'net', 'net figure', 'figure'),
            'others', array_to_string(ranked.passed_over, ' and the ')
        ) as arguments
    from ranked
    cross join study
),

-- What has held a model's key assumption against the study's own data.
tested as (
    select distinct diagnostics.region, chosen.outcome
    from diagnostics
    inner join wording using (code)
    inner join chosen
        on
            list_contains(chosen.judged_by, wording.applies_to)
            and coalesce(diagnostics.outcome = chosen.outcome, true)
    where wording.is_test
)

select
    candidates.*,
    concat_ws(
        ' ',
        {{ filled('choice.text', 'chosen.arguments') }},
        candidates.verdict_reason,
        if(tested.region is null, untested.text, null),
        caveat.text
    ) as reason
from candidates
inner join chosen using (outcome, model)
inner join wording as choice on chosen.code = choice.code
left join tested using (region, outcome)
left join wording as untested on untested.code = candidates.model || '_untested'
left join wording as caveat on caveat.code = candidates.model || '_caveat'
