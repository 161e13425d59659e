# Illnesses or hospitalizations by month.
include: [columns, season_rows]
expectations:
  - name: illnesses is not negative
    stage: rows
    severity: error
    table: stg_season_rows
    where: exclusion is null
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: illnesses, min_value: 0}
    found: '{file}, line {line}: season {season}, ages {age}: illnesses is {illnesses}.'
    remedy: Give a figure of 0 or more.

  - name: hospitalization_rate is not negative
    stage: rows
    severity: error
    table: stg_season_rows
    where: exclusion is null
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: hospitalization_rate, min_value: 0}
    found: >-
      {file}, line {line}: season {season}, ages {age}: hospitalization_rate is {hospitalization_rate}.
    remedy: Give a figure of 0 or more.

  - name: hospitalizations is not negative
    stage: rows
    severity: error
    table: stg_season_rows
    where: exclusion is null
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: hospitalizations, min_value: 0}
    found: >-
      {file}, line {line}: season {season}, ages {age}: hospitalizations is {hospitalizations}.
    remedy: Give a figure of 0 or more.

  - name: a count has its catchment
    stage: rows
    severity: error
    table: stg_season_rows
    where: exclusion is null and basis = 'count'
    type: ExpectColumnValuesToBeInSet
    kwargs: {column: lacks_catchment, value_set: [false]}
    found: >-
      {file}, line {line}: season {season}, ages {age}: hospitalizations has no catchment_population,
      though other rows of its season and region have one.
    remedy: Give the people under surveillance in each row, or in none if the counts are of everyone.

  - name: a catchment is positive
    stage: rows
    severity: error
    table: stg_season_rows
    where: exclusion is null and basis = 'count'
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: catchment_population, min_value: 0, strict_min: true}
    found: >-
      {file}, line {line}: season {season}, ages {age}: catchment_population is {catchment_population}.
    remedy: Give the people under surveillance.
