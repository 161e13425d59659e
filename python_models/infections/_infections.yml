models:
  - name: int_reference_drift
    description: >-
      One row for each region, where the study has contacts: the reference group's cases over those
      that the other ages' susceptible people imply.
    config: {meta: {grain: [region_index]}}
