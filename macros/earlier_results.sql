{#
    Runs before a study is read, so that a build that stops leaves no earlier estimate behind.
    It drops only what this very build is about to make again: never a model that is not selected,
    an incremental one, or one of another project.
#}
{% macro drop_earlier_results() -%}
    {%- if execute -%}
        {%- for node in graph.nodes.values()
            if node.unique_id in selected_resources
            and node.package_name == 'averted'
            and node.config.materialized in ['table', 'view', 'plain_table', 'plain_view']
            and (node.name.startswith('int_') or node.fqn[1] == 'marts') -%}
            {%- do drop_relation_if_exists(
                adapter.get_relation(node.database, node.schema, node.alias)
            ) -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}


{# The names of the incremental marts that a user has added, as a SQL list. #}
{% macro incremental_marts() -%}
    [
        {%- for node in (graph.nodes.values() if execute else [])
            if node.config.materialized == 'incremental' and node.schema == 'marts' -%}
            {{ text_literal(node.alias) }},
        {%- endfor -%}
    ]::varchar[]
{%- endmacro %}


{#
    dbt's own version asks the database to drop a backup after every model, which costs a build
    a second or more. dbt's cache knows that there is none. As a package's macro it has no effect.
#}
{% macro drop_relation_if_exists(relation) -%}
    {%- if relation is not none and load_cached_relation(relation) is not none -%}
        {%- do adapter.drop_relation(relation) -%}
    {%- endif -%}
{%- endmacro %}
