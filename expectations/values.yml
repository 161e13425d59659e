# What an event is worth, and what a dose costs.
include: [columns]
expectations:
  - name: each row has a measure
    stage: rows
    severity: error
    table: stg_values
    type: ExpectColumnValuesToNotBeNull
    kwargs: {column: measure}
    found: '{file}, line {line}: the measure is blank.'
    remedy: Say what the value is in, such as life_years, bed_days or a currency.

  - name: each outcome is known
    stage: rows
    severity: error
    table: stg_values
    type: ExpectColumnValuesToNotBeNull
    kwargs: {column: outcome}
    found: '{file}, line {line}: "{name}" is no outcome.'
    remedy: 'Write one of these: {known_outcomes}.'

  - name: each row has a value
    stage: rows
    severity: error
    table: stg_values
    type: ExpectColumnValuesToNotBeNull
    kwargs: {column: value}
    found: '{file}, line {line}: the value is blank.'
    remedy: Fill it in, or remove the row.

  - name: each region is the study's
    stage: totals
    severity: warning
    table: stg_values
    type: ExpectColumnValuesToBeInSet
    kwargs: {column: is_known_region, value_set: [true]}
    found: '{file}, line {line}: the study has no region "{region}", so the row is not used.'
    remedy: Correct its spelling if it should count.

  - name: values are not negative
    stage: rows
    severity: error
    table: stg_values
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: value, min_value: 0}
    found: '{file}, line {line}: the value is {value}.'
    remedy: Give it as 0 or more. A dose's cost is positive too, and is subtracted for you.

  - name: each value is given once
    stage: rows
    severity: error
    table: stg_values
    where: outcome is not null
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: times_given, max_value: 1}
    found: '{file}, line {line}: another row gives {measure} for {outcome} at the same ages.'
    remedy: Keep one of them.

  - name: each age has a value
    stage: totals
    severity: error
    table: stg_group_values
    type: ExpectColumnValuesToBeNull
    kwargs: {column: age_without_value}
    found: >-
      {file}: region {region}: age {age_without_value}, in the group {age_group}, has no value of
      {measure} for {outcome}.
    remedy: >-
      Add a row for it, or one with the age "all" for every age that has none. Write a band as 5-9,
      not as 5, and the oldest as 85+.
