from averted.estimation.immunity_runs import GroupArrays, simulate_immunity
from averted.estimation.parameter_draws import ParameterDraws


def model(dbt, session):
    return simulate_immunity(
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
        dbt.ref("averted", "int_simulations"),
        dbt.ref("averted", "input_infection_protection"),
        dbt.ref("averted", "stg_assumptions"),
    )
