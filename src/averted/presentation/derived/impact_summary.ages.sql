-- The ages that a row holds: its age group, or for a total those of the groups that it adds up.

create temp table weekly_ages as
select model, scenario, outcome, ages_covered(list(age_group)) as held
from marts.impact_summary
where region = 'All' and not is_total
group by all;

create temp view base_ages as
select outcome, min(held) as held from weekly_ages where scenario = 'base' group by outcome;

-- Where regions group their ages differently, All has only a total, which holds all their groups.
create temp table seasonal_ages as
select region, season, ages_covered(list(distinct age_group)) as held
from (
    select unnest([region, 'All']) as region, season, age_group
    from marts.seasonal_impact
    qualify not is_total
        or (bool_and(is_total) over (partition by region, season) and region != 'All')
)
group by all;

create temp macro with_ages(mart, totals) as table
select * exclude (held) replace (coalesce(nullif(if(is_total, held, ''), ''), age_group) as ages)
from query_table('marts.' || mart) natural left join query_table(totals);

create or replace table marts.impact_summary as from with_ages('impact_summary', 'weekly_ages');
create or replace table marts.impact_weekly as from with_ages('impact_weekly', 'weekly_ages');
create or replace table marts.impact_by_phase as from with_ages('impact_by_phase', 'weekly_ages');
create or replace table marts.net_impact_summary as from with_ages('net_impact_summary', 'base_ages');
create or replace table marts.what_if_summary as from with_ages('what_if_summary', 'base_ages');
create or replace table marts.seasonal_impact as from with_ages('seasonal_impact', 'seasonal_ages');
create or replace table marts.seasonal_impact_monthly as
from with_ages('seasonal_impact_monthly', 'seasonal_ages');
