-- The figures by dose, for the whole study, as they may be shown.

create temp view shown_by_dose as
select
    outcome, ages as age_group, age_min, is_total, dose,
    outcome in (from hidden_totals) as is_hidden,
    if(outcome in (from hidden_totals), null, columns('^(averted|added).*')) as "\0"
from marts.impact_by_dose
where region = 'All' and (is_total or not is_suppressing());

create temp view shown_doses_weekly as
select
    dose,
    week_start,
    -- A week's change is a count of doses, so suppression coarsens the people to hundreds.
    round(sum(people), if(is_suppressing(), -2, 0)) as people
from marts.doses_weekly
where region = 'All'
group by all;
