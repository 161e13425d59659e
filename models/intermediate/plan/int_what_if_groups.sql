with what_ifs as (
    select * from {{ ref('averted', 'stg_what_ifs') }}
),

every_analysis as (
    select * from {{ ref('averted', 'int_analyses') }}
),

models as (
    select * from {{ ref('averted', 'stg_models') }}
),

-- Of the models that run, the first in what_if_order replays them.
analyses as (
    select distinct
        model,
        every_analysis.age_group,
        {{ in_years('every_analysis.age_min') }} as age_min,
        {{ in_years('every_analysis.age_max') }} as age_max,
        every_analysis.first_week_index
    from every_analysis
    inner join models using (model)
    where every_analysis.scenario = 'base'
    qualify models.what_if_order = min(models.what_if_order) over ()
)

select
    what_ifs.what_if,
    what_ifs.description,
    analyses.model,
    analyses.age_group,
    -- A what-if changes the doses of the groups that lie within its ages.
    {{ ages_within('analyses', 'what_ifs') }} as is_changed,
    {{ ages_overlap('analyses', 'what_ifs') }} and not is_changed as is_cut,
    if(is_changed, what_ifs.shift_weeks, 0) as shift_weeks,
    if(is_changed, what_ifs.dose_scale, 1) as dose_scale,
    if(is_changed, what_ifs.target_coverage_pct, null) as target_coverage_pct,
    greatest(analyses.first_week_index + least(what_ifs.shift_weeks, 0), 0) as first_week_index,
    bool_or(is_changed) over what_if and not bool_or(is_cut) over what_if as is_supported,
    (dense_rank() over (order by what_ifs.what_if, analyses.age_min, analyses.age_group))::integer
        as replay
from what_ifs
cross join analyses
window what_if as (partition by what_ifs.what_if)
