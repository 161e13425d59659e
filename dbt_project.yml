name: averted
config-version: 2
profile: averted
require-dbt-version: [">=1.11.2", "<1.12.0"]

model-paths: [models, python_models]
test-paths: [tests/dbt]

# Only dbt ever sees these queries, so none needs a comment that says where it came from.
query-comment: null

flags:
  send_anonymous_usage_stats: false
  # With --select, run only the tests whose tables are all built.
  indirect_selection: buildable

seeds:
  averted:
    +schema: seeds

models:
  averted:
    +materialized: table
    +schema: intermediate
    input_layer:
      +schema: input_layer
      +materialized: plain_view
    staging:
      +schema: staging
      +materialized: plain_table
    intermediate:
      +materialized: plain_table
    checks:
      +schema: checks
      +materialized: plain_view
    marts:
      +schema: marts
      +persist_docs: {relation: true, columns: true}
    study_files:
      +schema: raw
      +pre-hook: "{{ drop_earlier_results() }}"
    expectation_results:
      +schema: checks
