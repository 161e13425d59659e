-- The whole study's amounts as they may be shown: hidden wherever their estimate is.

create temp view shown_values as
with flagged as (
    select
        *,
        if(
            outcome = 'doses',
            is_small(events),
            outcome in (select outcome from shown_headline where region = 'All' and is_hidden)
            or (model = 'seasonal' and outcome in (
                select outcome from shown_seasons where region = 'All' and is_total and is_hidden
            ))
        ) as is_hidden
    from marts.value_summary
    where region = 'All' and is_total
)

select
    measure, outcome, ages as age_group, verdict, is_hidden,
    -- A mean weighted by the observed counts says something of them.
    if(is_hidden or is_suppressing(), null, value) as value,
    if(is_hidden, null, columns('^(events|amount).*')) as "\0"
from flagged;
