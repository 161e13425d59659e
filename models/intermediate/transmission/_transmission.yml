models:
  - name: int_surveys
    description: >-
      One row for each region and surveyed age group: its latest survey, and the cases before it.
      A region with none takes the whole study's, or else that of the surveyed regions together.

  - name: int_transmission_obstacles
    description: One row for each reason of its own why this model cannot run a scenario.

  - name: int_transmission_expected
    description: >-
      One row for each analysis, region and week: the outcomes expected had nobody been vaccinated.

  - name: int_transmission_limits
    description: >-
      One row for each region, outcome and age group, with the median and the plausible range of
      its draws. The total's age group is null.

  - name: int_transmission_diagnostics
    description: One row for each region whose reference group's drift could not be measured.
