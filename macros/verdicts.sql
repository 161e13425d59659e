{% macro worst_verdict(verdict) -%}
    arg_max({{ verdict }}, list_position(['ok', 'caution', 'unreliable'], {{ verdict }}))
{%- endmacro %}


{# The alternative model's scenario for severe outcomes. It runs even where a study leaves it out. #}
{% macro headline_scenario() -%}
    'severe_ve'
{%- endmacro %}


{% macro is_listed(scenario) -%}
    {{ scenario }} in (
        select s.scenario from {{ ref('averted', 'stg_scenarios') }} as s where s.is_listed
    )
{%- endmacro %}


{% macro is_total_effect(model) -%}
    {{ model }} in (select m.model from {{ ref('averted', 'models') }} as m where m.is_total_effect)
{%- endmacro %}
