-- Before a study could add outcomes, there were only these.
insert into marts.outcome_labels (outcome, label, display_order)
select outcome, replace(outcome, '_', ' '), place
from unnest(['cases', 'illnesses', 'medical_visits', 'hospitalizations', 'deaths'])
    with ordinality as outcomes (outcome, place);
