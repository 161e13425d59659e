{#
    For singular tests: false if this build reads the study anew but leaves out a table of the test.
    A host project that builds only some marts still has dbt run each test that reads any of them.
#}
{% macro has_all_tables() -%}
    {%- set is_reading = execute and 'model.averted.study_files' in selected_resources -%}
    {%- for id in (model.depends_on.nodes if execute else []) if id not in selected_resources -%}
        {%- if is_reading and id.startswith('model.') %}{{ return(false) }}{% endif -%}
    {%- endfor -%}
    {{ return(true) }}
{%- endmacro %}


{# For singular tests: whether two figures differ by more than rounding, or only one is null. #}
{% macro differs(one, other) -%}
    coalesce(
        abs({{ one }} - {{ other }}) > 1e-6 + 1e-9 * abs({{ one }}),
        ({{ one }} is null) != ({{ other }} is null)
    )
{%- endmacro %}
