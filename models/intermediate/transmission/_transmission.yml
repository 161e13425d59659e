models:
  - name: int_transmission_averted
    description: The weekly estimates, had nobody been vaccinated.
    config: {meta: {grain: [unit, kind, scenario, outcome, week_start]}}

  - name: int_transmission_limits
    description: Each total's median and plausible range.
    config: {meta: {grain: [region, kind, scenario, outcome, age_group]}}

  - name: int_transmission_findings
    description: One row for each region whose reference group's drift could not be measured.
    config: {meta: {grain: [region, code]}}
