{{ config(materialized='plain_view') }}

with members as (
    select * from {{ ref('averted', 'int_members') }}
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

diagnostics as (
    select * from {{ ref('averted', 'int_diagnostics') }}
),

judged as (
    select distinct
        members.model,
        members.outcome,
        members.age_group,
        kinds.is_of_totals,
        if(kinds.is_of_totals, members.age_group, members.member) as judged_group,
        models.judged_by
    from members
    inner join models using (model)
    cross join (values (true), (false)) as kinds (is_of_totals)
    where members.scenario = 'base'
)

select
    diagnostics.* exclude (outcome, age_group),
    judged.model,
    judged.outcome,
    judged.age_group
from judged
inner join diagnostics
    on
        judged.is_of_totals = diagnostics.is_of_totals
        and judged.judged_group = diagnostics.age_group
where
    list_has_any(judged.judged_by, [diagnostics.applies_to, diagnostics.diagnostic])
    and coalesce(diagnostics.outcome, judged.outcome) = judged.outcome
