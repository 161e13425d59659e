from averted.estimation.reference_fits import fit_reference_models


def model(dbt, session):
    return fit_reference_models(
        dbt.ref("averted", "stg_study"),
        dbt.ref("averted", "int_analyses"),
        dbt.ref("averted", "int_weekly_cases"),
        dbt.ref("averted", "int_reference_weekly"),
    )
