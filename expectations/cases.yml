# Cases, and the severe outcomes among them, from whichever file.
include: [columns, ages, counts, group_reports]
expectations:
  - name: the reference group has cases
    stage: totals
    severity: error
    table: chk_study
    where: needs_reference
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: reference_cases, min_value: 0, strict_min: true}
    found: >-
      {file}: the reference group ({reference}) has no cases in the calibration period,
      from {calibration_start} to {vaccine_era_start}.
    remedy: Add those ages' cases, or change the reference group or the dates in study.yml.

  - name: each group has cases
    stage: totals
    severity: warning
    table: chk_groups
    type: ExpectColumnValuesToNotBeNull
    kwargs: {column: cases}
    found: '{file}: region {region} has no row for ages {age_group} in the study period.'
    remedy: >-
      They count as zero. If the region or ages were not meant to be in the study, remove
      them from the population too.

  - name: no more cases than people
    stage: totals
    severity: warning
    table: chk_groups
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: cases_pct, max_value: 100}
    found: '{file}: region {region}, ages {age_group}: {cases} cases among {population}
      people.'
    remedy: >-
      If the counts are running totals, set cumulative: true in study.yml under files: cases.
      Otherwise check the population.

  - name: no more {outcome} than cases in a month
    for_each_outcome: true
    stage: totals
    severity: warning
    table: chk_months
    type: ExpectColumnPairValuesAToBeGreaterThanB
    kwargs: {column_A: cases, column_B: observed, or_equal: true, ignore_row_if: either_value_is_missing}
    found: >-
      {file}: region {region}, ages {age_group}, {month}: {observed} {outcome} but {cases} cases.
    remedy: >-
      That month's risk is above 1, or zero if it has no case. Date {outcome} by their case,
      if the data allow.
  - name: each group has {outcome}
    for_each_outcome: true
    stage: totals
    severity: warning
    table: chk_group_outcomes
    type: ExpectColumnValuesToBeInSet
    kwargs: {column: is_lacking, value_set: [false]}
    found: '{file}: region {region}, ages {age_group} has cases but no report of {outcome}.'
    remedy: >-
      They count as zero, so none are averted there and too few in All. Add the reports,
      leave the region out, or set severe_outcomes: false for the group.
