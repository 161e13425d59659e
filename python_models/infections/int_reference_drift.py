from averted.estimation.drift_runs import measure_drift
from averted.estimation.immunity_runs import GroupArrays
from averted.estimation.parameter_draws import ParameterDraws


def model(dbt, session):
    return measure_drift(
        GroupArrays(
            dbt.ref("averted", "int_weekly_cases"),
            dbt.ref("averted", "int_weekly_coverage"),
            dbt.ref("averted", "int_product_doses"),
        ),
        ParameterDraws(
            dbt.ref("averted", "stg_study"),
            dbt.ref("averted", "int_product_curves"),
            dbt.ref("averted", "int_subclinical_shares"),
        ),
        dbt.ref("averted", "int_analyses"),
        dbt.ref("averted", "input_age_groups"),
        dbt.ref("averted", "stg_contacts"),
    )
