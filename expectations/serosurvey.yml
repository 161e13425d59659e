# The survey of past infection.
include: [columns]
expectations:
  - name: the tested and the positive are counts
    stage: rows
    severity: error
    table: chk_surveys
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: smaller_count, min_value: 0}
    found: '{file}, line {line}: age "{age}" has {tested} tested and {positive} positive.'
    remedy: Give both as numbers of people, 0 or more.

  - name: no more positives than tested
    stage: rows
    severity: error
    table: chk_surveys
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: negative, min_value: 0}
    found: '{file}, line {line}: age "{age}" has {positive} positive among {tested} tested.'
    remedy: Check that the two columns are not swapped.

  - name: the positives are people
    stage: rows
    severity: error
    table: chk_surveys
    where: is_first
    type: ExpectColumnValuesToBeInSet
    kwargs: {column: looks_like_shares, value_set: [false]}
    found: '{file}: every figure in the column positive is below 1, so they look like shares.'
    remedy: Give the number of people, which is the share times the tested.

  - name: each survey has an age once
    stage: totals
    severity: warning
    table: chk_surveys
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: times_given, max_value: 1}
    found: '{file}, line {line}: {times_given} rows have age "{age}" on {date}, and are added up.'
    remedy: >-
      That is right for men and women. If they are repeats, or different tests of the same people,
      keep one with where in study.yml under files: serosurvey.

  - name: each row can be used
    stage: totals
    severity: warning
    table: chk_surveys
    type: ExpectColumnValuesToBeNull
    kwargs: {column: why_unused}
    found: '{file}, line {line}: the row is left out: {why_unused}.'
    remedy: Correct it if it should count.
