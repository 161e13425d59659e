from averted.estimation.net_limits import BaseSeries, net_impact_limits


def model(dbt, session):
    return net_impact_limits(
        BaseSeries(
            dbt.ref("averted", "stg_study"),
            dbt.ref("averted", "int_reference_weekly"),
            dbt.ref("averted", "int_base_weekly"),
        )
    )
