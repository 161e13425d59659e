from averted.estimation.cohort_runs import draw_cohorts


def model(dbt, session):
    return draw_cohorts(
        study=dbt.ref("averted", "stg_study"),
        analyses=dbt.ref("averted", "int_analyses"),
        units=dbt.ref("averted", "int_units"),
        assumptions=dbt.ref("averted", "stg_assumptions"),
        steps=dbt.ref("averted", "int_curve_steps"),
        course_totals=dbt.ref("averted", "int_course_totals"),
        outcomes=dbt.ref("averted", "int_weekly_outcomes"),
        coverage=dbt.ref("averted", "int_weekly_coverage"),
        what_if_groups=dbt.ref("averted", "int_what_if_groups"),
    )
