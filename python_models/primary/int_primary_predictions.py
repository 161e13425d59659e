from averted.estimation.reference_fits import predict_cases


def model(dbt, session):
    return predict_cases(
        dbt.ref("averted", "int_reference_fits"), dbt.ref("averted", "int_reference_weekly")
    )
