"""The names and the order of outcomes, models and diagnostics, as the catalog has them."""

from duckdb import DuckDBPyConnection

from averted import catalog

MODEL_LABELS = {row["model"]: row["label"] for row in catalog.models()}
PAPER_MODELS = catalog.names(catalog.models(), having="is_in_both")
NET_MODELS = catalog.names(catalog.models(), having="has_net_impact")
TOTAL_EFFECT_MODELS = catalog.names(catalog.models(), having="is_total_effect")
_OUTCOME = "<outcome>"


def create_naming_macros(connection: DuckDBPyConnection) -> None:
    """SQL functions for a label, a heading and a sort key.

    The history may hold an outcome that the study has since dropped; it goes by its name.
    """
    diagnostics = [row["code"] for row in catalog.diagnostics()]
    connection.execute(
        f"""
        set variable outcomes = (
            select list(outcome order by display_order, outcome) from marts.outcome_labels
        );
        set variable labels = (
            select list(label order by display_order, outcome) from marts.outcome_labels
        );
        create temp macro outcome_order(name) as list_position(getvariable('outcomes'), name);
        create temp macro outcome_label(name) as
            coalesce(getvariable('labels')[outcome_order(name)], replace(name, '_', ' '));
        create temp macro outcome_heading(name) as
            upper(outcome_label(name)[1]) || outcome_label(name)[2:];
        create temp macro model_order(name) as list_position({texts(list(MODEL_LABELS))}, name);
        create temp macro is_total_effect(name) as name in {texts(TOTAL_EFFECT_MODELS)};
        create temp macro model_label(name) as
            {texts(list(MODEL_LABELS.values()))}[model_order(name)];
        create temp macro diagnostic_order(name, outcome) as list_position(
            {texts(diagnostics)}, coalesce(replace(name, outcome || '_', '{_OUTCOME}_'), name)
        );
        """
    )


def model_name(model: str) -> str:
    """Within a sentence: "dose-cohort model". `both` is the paper's two."""
    groups = {"both": "both models", "all": "every model", "curves": "models that use curves"}
    return groups.get(model) or MODEL_LABELS[model].lower()


def texts(values: list[str]) -> str:
    """A SQL list."""
    return "[" + ", ".join("'" + value.replace("'", "''") + "'" for value in values) + "]"


def diagnostic_wording(diagnostic: str, outcome: str | None, label: str = "") -> catalog.Row:
    """The catalog's row for a diagnostic. One that is about an outcome has its label filled in."""
    for row in catalog.diagnostics():
        if row["code"].replace(_OUTCOME, outcome or _OUTCOME) == diagnostic:
            return {column: text.replace(_OUTCOME, label) for column, text in row.items()}
    raise LookupError(f"seeds/wording.csv has no row for {diagnostic}")
