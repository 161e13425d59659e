models:
  - name: int_cohort_draws
    description: >-
      The dose-cohort model's figures. `figure` is week, total, averted, added, what_if or doubt.
      `name` is the scenario, what-if or diagnostic, and `place` the week or the dose. A row with no
      unit is a region's total.
    config: {meta: {grain: [figure, name, outcome, age_group, region_index, unit, place]}}
