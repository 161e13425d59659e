models:
  - name: int_simulations
    description: One row for each analysis of this model, with the number of its simulation.
    config: {meta: {grain: [scenario, outcome, age_group]}}

  - name: int_alternative_averted
    description: The weekly estimates of each scenario and what-if.
    config: {meta: {grain: [unit, kind, scenario, outcome, week_start]}}

  - name: int_alternative_findings
    description: How much rests on a floor or on curves that are out of date.
    config: {meta: {grain: [region, age_group, outcome, code]}}
