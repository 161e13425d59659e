{#
    One kind of table from every model that has it, stacked: `expected` gives int_primary_expected
    and its like. dbt must know each ref before it reads any seed, so the names of seeds/models.csv
    are repeated here, and a test holds the two lists equal.
#}
{% macro from_each_estimator(kind) -%}
    {%- set kinds_of = {
        'primary': ['obstacles', 'notes'],
        'alternative': ['notes', 'plan_notes', 'what_ifs'],
        'dose_cohort': ['obstacles', 'plan_notes', 'what_ifs', 'limits'],
        'by_status': ['notes', 'limits'],
        'transmission': ['obstacles', 'limits'],
    } -%}
    {%- for estimator, kinds in kinds_of.items() if kind in ['expected', 'diagnostics'] + kinds %}
        select * from {{ ref('averted', 'int_' ~ estimator ~ '_' ~ kind) }}
        {{ 'union all by name' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
