models:
  - name: study_files
    description: >-
      One row for each file read. Building it reads the study into schema raw, and first drops the
      earlier estimates that this build will make again.

  - name: expectation_results
    description: One row for each expectation of the Great Expectations suites that was checked.

  - name: int_reference_fits
    description: >-
      One row for each scenario, region and age group: the quasi-Poisson fit and its variances.

  - name: int_primary_predictions
    description: >-
      One row for each scenario, region, age group and week analysed: the fit's cases and their
      confidence limits, with no floor.

  - name: int_immunity_ratios
    description: >-
      One row for each simulation, region and week: how many times more people would have been
      susceptible without vaccination.
    data_tests:
      - one_row_for_each:
          arguments: {columns: [simulation, region_index, week_index]}

  - name: int_what_if_ratios
    description: "One row for each replay, region and week: the what-if's cases over the observed."
    data_tests:
      - one_row_for_each:
          arguments: {columns: [replay, region_index, week_index]}

  - name: int_net_limits
    description: >-
      One row for each region, outcome and age group: the net impact's limits. The total's age group
      is null.

  - name: int_placebo_limits
    description: One row for each region, age group and pretended start.

  - name: int_season_expected
    description: >-
      One row for each method, series and month: the illnesses expected without vaccination.

  - name: int_season_limits
    description: >-
      One row for each reported seasonal estimate, outcome and method: the Monte Carlo limits.

  - name: int_cohort_draws
    description: >-
      The dose-cohort model's limits. `figure` is week, total, averted, added or what_if; `name` is
      the scenario or what-if; `place` is the week or the dose; a null age_group is the total.

  - name: int_reference_drift
    description: >-
      One row for each region, where the study has contacts: the reference group's cases over those
      that the other ages' susceptible people imply.

  - name: int_transmission_replays
    description: >-
      The transmission model's medians and plausible ranges, for each region. A row with a week is
      of cases; one without is of the whole period, and there a null age_group is the total.
