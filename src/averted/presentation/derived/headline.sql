-- Before there was a headline, a report led with the main analysis of the first model that had an
-- estimate, or else with the latest season. `scenario` stays null, as none was chosen.

insert into marts.headline by name
select
    region, outcome, model, age_group, ages, verdict, columns('^(observed|averted|reduction).*'),
    'An earlier version of averted published this figure, and chose no headline. '
    || model_explanation(model) as reason
from marts.impact_summary
where scenario = 'base' and is_total and model = (
    select model from marts.impact_summary
    where region = 'All' and scenario = 'base' and is_total
    group by model
    order by count(averted) = 0, model_order(model)
    limit 1
);

insert into marts.headline by name
select region, outcome, 'seasonal' as model, season
from marts.seasonal_impact
where method = 'tokars_3' and is_total and not exists (from marts.headline) and season = (
    select arg_max(season, (period_start, season)) from marts.seasonal_impact where region = 'All'
);
