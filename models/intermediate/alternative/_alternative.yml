models:
  - name: int_simulations
    description: One row for each analysis of this model, with the number of its simulation.

  - name: int_alternative_expected
    description: >-
      One row for each analysis, region and week: the outcomes expected without vaccination.

  - name: int_alternative_diagnostics
    description: One row for each region, age group and diagnostic.

  - name: int_alternative_plan_notes
    description: The defaults that the model takes, and the products that have no curve or no dose.

  - name: int_alternative_what_ifs
    description: One row for each region, what-if, outcome and age group or total.

  - name: int_alternative_notes
    description: One row for each note on the simulations, the what-ifs or the curves.

unit_tests:
  - name: the_alternative_model_floors_severe_outcomes_but_not_cases
    description: Of 100 cases and 30 deaths at a risk of a quarter.
    model: int_alternative_expected
    given:
      - input: ref('averted', 'int_simulations')
        format: sql
        rows: >
          select *, 'alternative' as model, 'base' as scenario, 'adults' as age_group, 1 as simulation,
            null::double as fixed_risk, 'cases' as effectiveness_outcome, 0 as first_week_index
          from (values ('cases', false), ('deaths', true)) as outcomes (outcome, is_severe)
      - input: ref('averted', 'int_immunity_ratios')
        format: sql
        rows: >
          select 1 as simulation, 0 as region_index, 0 as week_index,
            1.5 as ratio, 0.75 as ratio_lower, 2 as ratio_upper
      - input: ref('averted', 'int_weekly_risks')
        format: sql
        rows: >
          select *, 'All' as region, 0 as region_index, 'adults' as age_group, 0 as week_index,
            date '2021-01-04' as week_start, 100 as cases
          from (values ('cases', 100, 1), ('deaths', 30, 0.25))
            as weeks (outcome, observed, outcomes_per_case)
    expect:
      format: csv
      rows: |
        outcome,expected,expected_lower,expected_upper,added_by_floor
        cases,150,75,200,0
        deaths,37.5,30,50,-5
