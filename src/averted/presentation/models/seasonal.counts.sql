-- The seasons' observed burden, which suppression treats like any other count.

create temp macro is_reported(method) as method = headline_scenario('seasonal');

insert into estimated_regions select distinct 'seasonal', region from marts.seasonal_impact;

insert into further_counts
select region, season, outcome, age_key_of(age_group, is_total), 'period', null, observed
from marts.seasonal_impact
where is_reported(method) and (region = 'All' or is_total)
union all
select region, season, outcome, 'total', 'month', month, observed
from marts.seasonal_impact_monthly
where is_reported(method) and region = 'All' and is_total;
