models:
  - name: int_reference_weekly
    description: >-
      One row for each scenario, region and week from calibration on: the reference cases.
    config: {meta: {grain: [scenario, region_index, week_index]}}

  - name: int_placebo_checks
    description: One row for each region, age group and pretended start, with its cases.
    config: {meta: {grain: [region, age_group, placebo_start]}}

  - name: int_primary_figures
    description: >-
      One row for each eligible unit: the sums of the base scenario's cases that the diagnostics
      need.
    config: {meta: {grain: [region, age_group]}}

  - name: int_primary_averted
    description: The weekly estimates of each scenario, and the net figure.
    config: {meta: {grain: [unit, kind, scenario, outcome, week_start]}}

  - name: int_primary_limits
    description: The limits of the net figure.
    config: {meta: {grain: [region, kind, scenario, outcome, age_group]}}

  - name: int_primary_findings
    description: The diagnostics of the fits, and a note on each that failed.
    config: {meta: {grain: [region, age_group, code, arguments]}}
