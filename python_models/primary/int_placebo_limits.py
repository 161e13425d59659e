from averted.estimation.net_limits import BaseSeries, placebo_limits


def model(dbt, session):
    return placebo_limits(
        BaseSeries(
            dbt.ref("averted", "stg_study"),
            dbt.ref("averted", "int_reference_weekly"),
            dbt.ref("averted", "int_base_weekly"),
        )
    )
