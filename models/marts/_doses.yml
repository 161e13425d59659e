models:
  - name: impact_by_dose
    description: >-
      One row for each region, outcome, age group and dose level, by dose_cohort. Over the levels,
      averted and added each add up to the total.
    config:
      contract: {enforced: true}
      meta: {grain: [region, outcome, age_group, dose]}
    columns:
      - &region
        name: region
        data_type: varchar
        description: The region, or All for the whole study. Never add All to the others.
      - &outcome
        name: outcome
        data_type: varchar
        description: The outcome, such as deaths.
      - &age_group
        name: age_group
        data_type: varchar
        description: The age group. A total is labelled with its lowest age, such as 12+.
      - &ages
        name: ages
        data_type: varchar
        description: The ages that the row holds.
      - &age_min
        name: age_min
        data_type: integer
        description: The lowest age of the group, to sort by.
      - &is_total
        name: is_total
        data_type: boolean
        description: True for the total over ages. Never add it to the other rows.
      - &dose
        name: dose
        data_type: integer
        description: >-
          The level: 1 a first dose, 2 a completed course, 3 and up boosters.
      - name: averted
        data_type: double
        description: What was averted among the people whose latest dose this is.
      - name: averted_lower
        data_type: double
        description: Its lower 95% limit.
      - name: averted_upper
        data_type: double
        description: Its upper 95% limit.
      - name: added
        data_type: double
        description: What this level added to the levels before it, had those been all.
      - name: added_lower
        data_type: double
        description: Its lower 95% limit.
      - name: added_upper
        data_type: double
        description: Its upper 95% limit.

  - name: doses_weekly
    description: >-
      One row for each region, age group, dose level and week, where dose_cohort runs.
    config:
      contract: {enforced: true}
      meta: {grain: [region, age_group, dose, week_start]}
    columns:
      - *region
      - *age_group
      - *ages
      - *age_min
      - *dose
      - name: week_start
        data_type: date
        description: The first day of the week.
      - name: cumulative_doses
        data_type: double
        description: The doses of this level so far, capped at the level below.
      - name: people
        data_type: double
        description: The people whose latest dose is of this level.

  - name: impact_by_status
    description: >-
      One row for each region, outcome, age group and vaccination status, by by_status.
    config:
      contract: {enforced: true}
      meta: {grain: [region, outcome, age_group, status]}
    columns:
      - *region
      - *outcome
      - *age_group
      - *ages
      - *age_min
      - *is_total
      - name: status
        data_type: varchar
        description: The vaccination status, as the file names it.
      - name: is_reference
        data_type: boolean
        description: True for a status that the others are compared with.
      - name: observed
        data_type: double
        description: The outcomes among people of this status.
      - name: averted
        data_type: double
        description: Their outcomes at the reference's rates, less the observed.
      - name: averted_lower
        data_type: double
        description: Its lower 95% limit.
      - name: averted_upper
        data_type: double
        description: Its upper 95% limit.
      - name: effectiveness_pct
        data_type: double
        description: One less their observed over their expected outcomes, in percent.
      - name: effectiveness_pct_lower
        data_type: double
        description: Its lower 95% limit.
      - name: effectiveness_pct_upper
        data_type: double
        description: Its upper 95% limit.
