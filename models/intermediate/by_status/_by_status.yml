models:
  - name: int_status_weeks
    description: One row for each outcome, unit, week and status, beside the reference of that cell.
    config: {meta: {grain: [scenario, outcome, unit, week_start, status]}}

  - name: int_status_cells
    description: One row for each outcome, unit and week, with what was averted and its variance.
    config: {meta: {grain: [scenario, outcome, region, age_group, week_start]}}

  - name: int_by_status_averted
    description: The weekly estimates.
    config: {meta: {grain: [unit, kind, scenario, outcome, week_start]}}

  - name: int_by_status_limits
    description: The limits of each total, from the sum of its variances.
    config: {meta: {grain: [region, kind, scenario, outcome, age_group]}}

  - name: int_by_status_findings
    description: The events of unknown status, and the weeks with few or nobody to compare with.
    config: {meta: {grain: [region, age_group, outcome, code]}}
