from averted.estimation.seasonal_runs import seasonal_limits


def model(dbt, session):
    return seasonal_limits(
        dbt.ref("averted", "stg_study"),
        dbt.ref("averted", "int_season_series"),
        dbt.ref("averted", "stg_season_months"),
        dbt.ref("averted", "int_season_members"),
    )
