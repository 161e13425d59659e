from averted.estimation.seasonal_runs import expected_illnesses


def model(dbt, session):
    return expected_illnesses(
        dbt.ref("averted", "int_season_series"), dbt.ref("averted", "stg_season_months")
    )
