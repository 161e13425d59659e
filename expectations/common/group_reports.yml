# For cases and doses.
expectations:
  - name: no age group drops out of the reports
    stage: totals
    severity: warning
    table: chk_group_reports
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: weeks_without_rows, max_value: 0}
    found: >-
      {file}: region {region} has no row for ages {age_group} in {weeks_without_rows} of the weeks
      in which it reports other ages, first in the week of {week_start}.
    remedy: '{gap_means} Add the rows if reports are missing.'

  - name: the age bands fill each group
    stage: totals
    severity: warning
    table: chk_group_reports
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: years_without_rows, max_value: 0}
    found: '{file}: no row covers {years_without_rows} of the years of age in the group {age_group}.'
    remedy: Those ages count as zero. Add their rows, or check where in study.yml under files.
