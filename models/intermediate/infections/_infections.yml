# What the models that keep count of the susceptible have in common.
models:
  - name: int_product_doses
    description: One row for each region, age group, product and week with doses.
    config: {meta: {grain: [region_index, age_group, product_key, week_index]}}

  - name: int_subclinical_shares
    description: >-
      One row for each age group and subclinical band, with the share of the group's years of age in
      it.
    config: {meta: {grain: [age_group, age_min]}}
