-- The figures by status, for the whole study, as they may be shown.

create temp view shown_by_status as
with flagged as (
    select statuses.*, hidden.region is not null or outcome in (from hidden_totals) as is_hidden
    from marts.impact_by_status as statuses
    left join (from hidden_estimates where model = 'by_status') as hidden
        using (region, outcome, is_total)
    where statuses.region = 'All' and (is_total or not is_suppressing())
)

select
    outcome, ages as age_group, age_min, is_total, status, is_reference, is_hidden,
    if(is_hidden, null, columns('^(observed|averted|effectiveness).*')) as "\0"
from flagged;
