{{ config(materialized='plain_view') }}

{{ from_each_estimator(
    'averted',
    'unit, kind, scenario, outcome, week_start, observed, averted, averted_lower, averted_upper'
) }}
