with members as (
    select * from {{ ref('averted', 'int_members') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

wording as (
    select * from {{ ref('averted', 'diagnostic_wording') }}
)

-- A diagnostic with <outcome> in its name is due once for each outcome that its model estimates.
select distinct
    if(wording.is_of_totals, members.age_group, members.member) as age_group,
    members.member,
    if(contains(wording.diagnostic, '<outcome>'), members.outcome, null) as outcome,
    replace(wording.diagnostic, '<outcome>', members.outcome) as diagnostic,
    replace(wording.diagnostic, '<outcome>', 'outcome') as kind,
    replace(wording.finding, '<outcome>', translate(outcomes.label, '{}', '()')) as finding,
    wording.meaning,
    wording.applies_to,
    wording.bears_on_net,
    wording.is_of_totals,
    wording.is_optional,
    replace(wording.concern, '<outcome>', outcomes.label) as concern,
    wording.display_order
from members
inner join outcomes using (outcome)
inner join models using (model)
inner join wording on list_has_any(models.judged_by, [wording.applies_to, wording.diagnostic])
where
    members.scenario = 'base'
    -- These two measure the step from cases to a severe outcome.
    and (
        members.is_severe
        or wording.diagnostic not in ('<outcome>_floor', '<outcome>_carried_risk')
    )
