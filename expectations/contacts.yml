# The matrix of contacts between ages.
include: [columns]
expectations:
  - name: contacts are not negative
    stage: rows
    severity: error
    table: input_contacts
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: contacts, min_value: 0}
    found: '{file}, line {line}: ages {age} have {contacts} contacts with ages {contact_age}.'
    remedy: Give one person's daily contacts, 0 or more.

  - name: each cell has a number
    stage: rows
    severity: error
    table: input_contacts
    type: ExpectColumnValuesToNotBeNull
    kwargs: {column: contacts}
    found: '{file}, line {line}: the contacts of ages {age} with ages {contact_age} are missing.'
    remedy: Fill the cell in, with 0 where there is no contact.

  - name: the matrix is the right way round
    stage: totals
    severity: warning
    table: stg_contacts
    where: tells_direction
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: reciprocity, min_value: -0.3}
    found: >-
      {file}: people have more contacts with the smaller age groups than with the larger, so age and
      contact_age may be the wrong way round.
    remedy: >-
      If a square matrix has a row for each age that is met, write contact_age in its first cell.
      In the long layout, swap the two under files: contacts: columns in study.yml.

  - name: the matrix covers each pair of groups once
    stage: totals
    severity: error
    table: stg_contacts
    type: ExpectColumnValuesToBeBetween
    kwargs: {column: covered_pct, min_value: 99.99, max_value: 100.01}
    found: >-
      {file}: its cells cover {covered_pct}% of the contacts of ages {age_group} with ages
      {contact_group}.
    remedy: >-
      Give each pair of ages one cell, with 0 where there is no contact. The oldest band must be
      open, as in 75+, and the bands must not overlap. A square matrix's bands can be given anew
      with age_bands in study.yml under files: contacts.
