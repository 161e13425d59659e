from averted.estimation.immunity_runs import GroupArrays, replay_what_ifs
from averted.estimation.parameter_draws import ParameterDraws


def model(dbt, session):
    return replay_what_ifs(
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
        dbt.ref("averted", "int_what_if_groups"),
    )
