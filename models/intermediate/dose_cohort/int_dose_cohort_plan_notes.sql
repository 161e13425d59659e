{{ config(materialized='plain_view') }}

with steps as (
    select * from {{ ref('averted', 'int_cohort_steps') }}
),

outcomes as (
    select * from {{ ref('averted', 'stg_outcomes') }}
),

study as (
    select * from {{ ref('averted', 'stg_study') }}
),

variants as (
    select * from {{ ref('averted', 'input_variants') }}
),

labelled as (
    select
        steps.*,
        outcomes.label,
        borrowed.label as curve_label
    from steps
    inner join outcomes using (outcome)
    inner join outcomes as borrowed on steps.curve_outcome = borrowed.outcome
)

select distinct
    'All' as region,
    'curves' as subject,
    format('The {} take the effectiveness against {}.', label, curve_label) as message
from labelled
where outcome != curve_outcome

union all
select
    'All', 'curves',
    format(
        'Dose {} has no curve of its own against {}, and takes that of dose {}.',
        dose, string_agg(distinct label, ', ' order by label), curve_dose
    )
from labelled
where dose > 2 and curve_dose < dose
group by dose, curve_dose

union all
select
    'All', 'defaults',
    format(
        'The dose-cohort model takes the general curves for {}{} where a product has none of its '
        || 'own: for dose {}.',
        study.weekly_disease,
        if(study.disease is null, ', which is assumed since study.yml names no disease,', ''),
        string_agg(distinct labelled.dose::varchar, ', ' order by labelled.dose::varchar)
    )
from labelled
cross join study
where labelled.curve_product = study.weekly_disease and labelled.file is null
group by study.weekly_disease, study.disease

union all
select
    'All', 'curves',
    format(
        'The study runs past {}, the last day for which some of its curves can speak. {} this '
        || 'period''s published effectiveness in vaccine_effectiveness.csv: one row for each time '
        || 'since the dose.',
        min(labelled.valid_through),
        if(exists (select 1 from variants), 'Give', 'List the variants in study.yml, or give')
    )
from labelled
cross join study
where
    labelled.valid_through
    < least(study.last_week, study.start_date + 7 * labelled.last_week::int)
having count(*) > 0
