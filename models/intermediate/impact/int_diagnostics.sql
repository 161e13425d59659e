with shared as (
    select * from {{ ref('averted', 'int_shared_diagnostics') }}
),

due_for_members as (
    select * from {{ ref('averted', 'int_due_diagnostics') }}
),

assumptions as (
    select * from {{ ref('averted', 'stg_assumptions') }}
),

regions as (
    select * from {{ ref('averted', 'stg_regions') }}
),

of_one_model as (
    {{ from_each_estimator('diagnostics') }}
    union all by name
    select * from shared
),

due as (
    select distinct * exclude (member) from due_for_members
),

measured as (
    -- A figure with no age group holds for each.
    select of_one_model.* exclude (part, whole) replace (due.age_group as age_group)
    from of_one_model
    inner join due using (diagnostic)
    where
        of_one_model.whole is null and coalesce(of_one_model.age_group = due.age_group, true)
    union all by name
    select
        of_one_model.region,
        due_for_members.age_group,
        due_for_members.diagnostic,
        100 * {{ exact_sum('of_one_model.part') }}
        / nullif({{ exact_sum('of_one_model.whole') }}, 0) as value
    from of_one_model
    inner join due_for_members
        on
            of_one_model.diagnostic = due_for_members.diagnostic
            and of_one_model.age_group = due_for_members.member
    where of_one_model.whole is not null
    group by all
),

thresholds as (
    select map(list(assumption), list(value)) as by_name from assumptions
),

-- A threshold for one outcome, such as deaths_floor_caution, wins over outcome_floor_caution.
with_thresholds as (
    select
        due.*,
        coalesce(by_name[due.diagnostic || '_caution'], by_name[due.kind || '_caution'])
            as caution_above,
        coalesce(by_name[due.diagnostic || '_unreliable'], by_name[due.kind || '_unreliable'])
            as unreliable_above
    from due
    cross join thresholds
),

judged as (
    select
        regions.region,
        checks.* replace (coalesce(measured.applies_to, checks.applies_to) as applies_to),
        -- Where the worse threshold is the lower one, it is a low figure that is the concern.
        if(checks.unreliable_above < checks.caution_above, -1, 1) as sign,
        measured.value,
        measured.finding as own_finding,
        case
            when not coalesce(
                sign * measured.value > sign * checks.caution_above, measured.is_grave, false
            ) then 'ok'
            when sign * measured.value > sign * checks.unreliable_above or measured.is_grave
                then 'unreliable'
            else 'caution'
        end as verdict
    from regions
    cross join with_thresholds as checks
    left join measured
        on
            regions.region = measured.region
            and checks.diagnostic = measured.diagnostic
            and checks.age_group = measured.age_group
)

select
    region,
    age_group,
    diagnostic,
    applies_to,
    outcome,
    verdict,
    value,
    case
        when value is null then 'Not checked, because an estimate that it needs is absent or zero'
        when verdict = 'ok' then format(finding, value)
        else concat_ws(', ', coalesce(own_finding, format(finding, value)), meaning)
    end || '.' as message,
    bears_on_net,
    is_of_totals,
    concern,
    display_order
from judged
where value is not null or not is_optional
