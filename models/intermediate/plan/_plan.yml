models:
  - name: int_what_if_groups
    description: >-
      One row for each replay: one eligible age group's simulation, run again with the doses of one
      what-if.

  - name: int_scenario_groups
    description: >-
      One row for each chosen scenario and its age groups, with their role and first week.
    data_tests:
      - one_row_for_each:
          arguments: {columns: [scenario, age_group]}

  - name: int_scenario_outcomes
    description: One row for each scenario, estimated age group and outcome.

  - name: int_scenario_models
    description: One row for each chosen scenario and each model that it asks for.

  - name: int_scenario_obstacles
    description: >-
      One row for each reason why the study's data cannot support a scenario, whatever the model.
      With an outcome, it stands in the way of that outcome alone. Of several reasons, the one with
      the lowest precedence is told.

  - name: int_skips
    description: >-
      One row for each scenario and model that is skipped, with a null outcome, and one for each
      outcome that a scenario and model leave out.

  - name: int_analyses
    description: >-
      One row for each analysis: one model's estimate of one outcome, in one age group, under one
      scenario. Each analysis is made for every region.
    data_tests:
      - one_row_for_each:
          arguments: {columns: [model, scenario, outcome, age_group]}

  - name: int_members
    description: >-
      One row for each reported age group or total, and each of its members: the estimated age
      groups that add up to it. The total 12+ may have the members 12-17 and 18+; a plain age group
      has itself.
    data_tests:
      - one_row_for_each:
          arguments: {columns: [model, scenario, outcome, age_group, member]}

  - name: int_notes_before_fitting
    description: Every note that needs no estimate, which `averted check` can therefore show.

  - name: int_plan_notes
    description: One row for each note on what was skipped.

unit_tests:
  - name: a_missing_curve_skips_its_outcome_alone
    description: The scenario severe has deaths left. In the scenario lone, nothing severe is left.
    model: int_skips
    given:
      - input: ref('averted', 'int_scenario_models')
        format: sql
        rows: >
          select unnest(['severe', 'lone']) as scenario, 'alternative' as model,
            true as needs_severe_outcome, true as follows_infections
      - input: ref('averted', 'int_scenario_outcomes')
        format: sql
        rows: >
          select *, true as is_severe, true as is_counted
          from (values ('severe', 'deaths'), ('severe', 'strokes'), ('lone', 'strokes'))
            as estimates (scenario, outcome)
      - input: ref('averted', 'int_infection_obstacles')
        format: sql
        rows: >
          select unnest(['severe', 'lone']) as scenario,
            'strokes' as outcome, 8 as precedence, 'no curve' as reason
      - input: ref('averted', 'int_primary_obstacles')
        format: sql
        rows: >
          select 'other' as scenario, 'primary' as model
      - input: ref('averted', 'int_dose_cohort_obstacles')
        format: sql
        rows: >
          select 'other' as scenario, 'dose_cohort' as model
      - input: ref('averted', 'int_transmission_obstacles')
        format: sql
        rows: >
          select 'other' as scenario, 'transmission' as model
      - input: ref('averted', 'int_scenario_obstacles')
        format: sql
        rows: >
          select 'other' as scenario
    expect:
      rows:
        - {scenario: severe, outcome: strokes, reason: no curve}
        - {scenario: lone, outcome: null, reason: no curve}

  - name: a_total_names_the_ages_that_it_holds
    model: int_members
    given:
      - input: ref('averted', 'input_settings')
        format: sql
        rows: >
          select 0 as infant_years
      - input: ref('averted', 'int_analyses')
        format: sql
        rows: >
          select *, 'primary' as model, 'base' as scenario, 'cases' as outcome, false as is_severe,
            date '2021-01-04' as first_week
          from (values ('0-4', 0, 4), ('5-11', 5, 11), ('65+', 65, 999))
            as age_groups (age_group, age_min, age_max)
    expect:
      format: csv
      rows: |
        member,age_group,ages
        0-4,0+,0-11 and 65+
        5-11,0+,0-11 and 65+
        65+,0+,0-11 and 65+
        0-4,0-4,0-4
        5-11,5-11,5-11
        65+,65+,65+
