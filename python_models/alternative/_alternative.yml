models:
  - name: int_immunity_ratios
    description: >-
      One row for each simulation, region and week: how many times more people would have been
      susceptible without vaccination.
    config: {meta: {grain: [simulation, region_index, week_index]}}

  - name: int_what_if_ratios
    description: >-
      One row for each replay, region and week: the what-if's cases over the observed.
    config: {meta: {grain: [replay, region_index, week_index]}}
