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
