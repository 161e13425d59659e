models:
  - name: int_net_limits
    description: >-
      One row for each region, outcome and age group: the net impact's limits. The total's age group
      is null.
    config: {meta: {grain: [region_index, outcome, age_group]}}

  - name: int_placebo_limits
    description: One row for each region, age group and pretended start.
    config: {meta: {grain: [region_index, age_group, week_index]}}

  - name: int_primary_predictions
    description: >-
      One row for each scenario, region, age group and week analysed: the fit's cases and their
      confidence limits, with no floor.
    config: {meta: {grain: [scenario, region_index, age_group, week_index]}}

  - name: int_reference_fits
    description: >-
      One row for each scenario, region and age group: the quasi-Poisson fit and its variances.
    config: {meta: {grain: [scenario, region_index, age_group]}}
