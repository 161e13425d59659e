with totals as (
    select * from {{ ref('averted', 'int_impact_totals') }}
),

members as (
    select * from {{ ref('averted', 'int_members') }}
    where scenario = 'base'
),

units as (
    select * from {{ ref('averted', 'int_units') }}
),

diagnostics as (
    select * from {{ ref('averted', 'int_diagnostics') }}
    where severity != 'ok'
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

wording as (
    select * from {{ ref('averted', 'wording') }}
),

found as (
    select diagnostics.*, wording.is_of_totals, wording.bears_on_net, wording.display_order
    from diagnostics
    inner join wording using (code)
),

-- A diagnostic of totals is about the row itself. Any other is about one of the row's units.
concerns as (
    select
        members.region, members.season, members.model, members.outcome, members.age_group,
        found.scenario, found.code, found.severity, found.bears_on_net, found.display_order
    from members
    inner join units using (unit)
    inner join models using (model)
    cross join (values (true), (false)) as kinds (is_of_totals)
    inner join found
        on
            kinds.is_of_totals = found.is_of_totals
            and if(kinds.is_of_totals, members.region, units.region) = found.region
            and if(kinds.is_of_totals, members.age_group, units.age_group) = found.age_group
            and members.season is not distinct from found.season
    where
        list_has_any(models.judged_by, [found.applies_to, found.code])
        and coalesce(found.outcome = members.outcome, true)
),

marked as (
    select
        totals.*,
        models.is_total_effect,
        totals.kind = 'scenario' and totals.scenario = 'base' as is_base,
        -- A scenario of curves against severe outcomes serves the headline for those alone.
        coalesce(totals.scenario = models.headline_scenario, false) and totals.kind != 'what_if'
        and (totals.kind != 'scenario' or totals.is_severe) as is_preferred,
        -- The net figure and such a scenario lack the floor that some diagnostics measure.
        totals.kind != 'method' and not is_base as has_no_floor
    from totals
    inner join models using (model)
),

judged as (
    select
        marked.*,
        arg_min(
            (concerns.severity, concerns.code),
            (concerns.severity != 'unreliable', concerns.display_order)
        ) filter (where concerns.code is not null) as worst
    from (
        select * from marked
        where is_base or is_preferred or kind = 'method'
    ) as marked
    left join concerns
        on
            marked.region = concerns.region and marked.season is not distinct from concerns.season
            and marked.model = concerns.model and marked.outcome = concerns.outcome
            and marked.age_group = concerns.age_group
            and coalesce(marked.scenario = concerns.scenario, true)
            and (concerns.bears_on_net or not marked.has_no_floor)
    group by all
)

select
    judged.* exclude (worst, is_preferred, has_no_floor),
    coalesce(judged.worst[1], 'ok') as verdict,
    {{ filled(
        'told.text', "json_object('concern', replace(gravest.concern, '<outcome>', outcomes.label))"
    ) }} as verdict_reason,
    -- The one figure that each model offers for the headline.
    not judged.is_total_effect and (judged.is_preferred or judged.is_base) and row_number() over (
        partition by judged.region, judged.season, judged.model, outcome, judged.age_group
        order by not judged.is_preferred, judged.kind = 'scenario'
    ) = 1 as is_offered
from judged
inner join outcomes using (outcome)
inner join wording as told on told.code = 'verdict_' || coalesce(judged.worst[1], 'ok')
left join wording as gravest on judged.worst[2] = gravest.code
union all by name
select * exclude (is_preferred, has_no_floor), false as is_offered from marked
where not (is_base or is_preferred or kind = 'method')
