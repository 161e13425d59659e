-- An outcome's sort key, its label within a sentence, and its heading.

set variable outcomes = (
    select list(outcome order by display_order, outcome) from marts.outcome_labels
);
set variable labels = (
    select list(label order by display_order, outcome) from marts.outcome_labels
);

create temp macro outcome_order(name) as list_position(getvariable('outcomes'), name);

-- The history may hold an outcome that the study has since dropped. It goes by its name.
create temp macro outcome_label(name) as
coalesce(getvariable('labels')[outcome_order(name)], replace(name, '_', ' '));

create temp macro outcome_heading(name) as upper(outcome_label(name)[1]) || outcome_label(name)[2:];
