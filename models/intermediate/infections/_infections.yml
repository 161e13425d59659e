# What the models that keep count of the susceptible have in common.
models:
  - name: int_products
    description: >-
      One row for each product name in the doses, or in the mix for unnamed doses, with the known
      product that it matches.

  - name: int_infection_obstacles
    description: >-
      One row for each reason why these models cannot run a scenario, or one outcome of it.

  - name: int_product_doses
    description: One row for each region, age group, product and week with doses.
    data_tests:
      - one_row_for_each:
          arguments: {columns: [region_index, age_group, product_key, week_index]}

  - name: int_subclinical_shares
    description: >-
      One row for each age group and subclinical band, with the share of the group's years of age in
      it.
