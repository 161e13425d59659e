# For the monthly seasonal inputs.
expectations:
  - name: each row has its parameters
    stage: rows
    severity: error
    table: stg_season_rows
    where: exclusion is null
    type: ExpectColumnValuesToNotBeNull
    kwargs: {column: series_index}
    found: >-
      {file}, line {line}: season {season}, ages {age}, region {region} has no row in season_parameters.
    remedy: >-
      Add one, or leave these rows out with where in study.yml under files: {input}. Each band
      must lie within the ages of one such row.

  - name: each band of a wider group has its people
    stage: rows
    severity: error
    table: stg_season_bands
    type: ExpectColumnValuesToNotBeNull
    kwargs: {column: weight}
    found: >-
      {file}, line {line}: season {season}, region {region}: ages {age} are a part of a wider group
      in season_parameters, and nothing says how many people they have.
    remedy: >-
      Rates and coverage are averaged over a group's bands by their people. Add population.csv with
      these ages or finer ones, or give each band its own row in season_parameters.
