# For the weekly inputs.
expectations:
  - name: counts are not negative
    stage: rows
    severity: error
    table: chk_counts
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: amount, min_value: 0}
    found: '{file}, line {line}: {measure} is {amount}, which is negative.'
    remedy: >-
      Correct it or, if negative counts withdraw earlier reports, set corrections: true
      in study.yml under files: {input}.

  - name: no gap in reporting
    stage: totals
    severity: warning
    table: chk_weeks
    type: ExpectColumnValuesToBeInSet
    kwargs: {column: is_reported, value_set: [true]}
    found: '{file}: a gap in reporting: region {region} has no row in the week of {week_start}.'
    remedy: '{gap_means} Add the rows if reports are missing, or end the study earlier.'

  - name: no week is negative
    stage: totals
    severity: warning
    table: chk_weeks
    type: ExpectColumnValuesToBeNull
    kwargs: {column: negative_amount}
    found: >-
      {file}: region {region} has a negative count, {negative_amount}, in the week of {week_start}.
    remedy: Such a week is set to zero, and the amount is in marts.exclusions.

  - name: the population covers each band of rates or to be split
    stage: rows
    severity: error
    table: stg_band_parts
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: years_without_population, max_value: 0}
    found: >-
      {file}: unit and split_ages need the people of ages {ages} in region {people_of}, but the
      population lacks {years_without_population} of those years of age.
    remedy: >-
      Add those ages to the population, by region if the file has regions, or leave the band
      out with where in study.yml under files: {input}.

  - name: some windows are weeks of the study
    stage: rows
    severity: error
    table: chk_reports
    where: has_whole_week is not null
    type: ExpectColumnValuesToBeInSet
    kwargs: {column: has_whole_week, value_set: [true]}
    found: >-
      {file}: with window_days: 7, only rows dated on a week's last day, a {last_weekday}, are used,
      and there is none.
    remedy: >-
      Move start in study.yml to the day after the rows' weekday. If the rows do not overlap, set
      window_days: 1 instead.

  - name: running totals begin in time
    stage: totals
    severity: warning
    table: chk_reports
    where: is_late is not null
    type: ExpectColumnValuesToBeInSet
    kwargs: {column: is_late, value_set: [false]}
    found: >-
      {file}: region {region}: the first running total of {measure} arrives late, on {first_date},
      and all its {first_total} count on that day, though they probably built up over weeks.
    remedy: Add the earlier totals, or begin the study after that day.

  - name: no week reaches a fifth of the people
    stage: totals
    severity: warning
    table: chk_amounts
    where: weekly_pct is not null
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: weekly_pct, max_value: 20}
    found: >-
      {file}: ages {age_group} have {amount} {measure} in the week of {week_start}, among
      {population} people.
    remedy: >-
      If the numbers are running totals, sums of several days or rates, set cumulative, window_days
      or unit in study.yml under files: {input}. Otherwise check that the population is in people.
