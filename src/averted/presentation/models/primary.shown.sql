-- A placebo's estimate is the fit minus the observed cases of a few calibration weeks.
create temp view shown_placebos as
with flagged as (
    select
        placebos.*,
        exists (
            from shown_counts as counts
            where
                counts.outcome = 'cases' and counts.is_calibration and counts.value is null
                and (counts.is_reference or counts.age_group = placebos.age_group)
        ) as is_hidden
    from marts.placebo_checks as placebos
    where placebos.region = 'All'
)

select
    age_group, placebo_start, placebo_end, covers_zero, is_hidden,
    if(is_hidden, null, columns('^averted.*')) as "\0"
from flagged;
