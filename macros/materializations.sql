{#
    dbt builds a model under another name and swaps it in: four statements, which for most models
    here take longer than the query. DuckDB's `create or replace` is atomic by itself. These two
    run hooks and enforce a contract's columns. For any other setting, such as indexes, use `table`.
#}
{% materialization plain_table, default %}
    {{ return(averted.replace_in_place('table')) }}
{% endmaterialization %}


{% materialization plain_view, default %}
    {{ return(averted.replace_in_place('view')) }}
{% endmaterialization %}


{% macro replace_in_place(kind) -%}
    {%- set existing = adapter.get_relation(this.database, this.schema, this.identifier) -%}
    {%- if existing is not none and existing.type != kind -%}
        {%- do adapter.drop_relation(existing) -%}
    {%- endif -%}
    {%- do averted.run_each(pre_hooks) -%}
    {%- if config.get('contract').enforced -%}
        {%- do get_assert_columns_equivalent(compiled_code) -%}
    {%- endif -%}
    {%- call statement('main', auto_begin=false) -%}
        create or replace {{ kind }} {{ this }} as (
            {{ compiled_code }}
        )
    {%- endcall -%}
    {%- do averted.run_each(post_hooks) -%}
    {{ return({'relations': [this.incorporate(type=kind)]}) }}
{%- endmacro %}


{% macro run_each(hooks) -%}
    {%- for sql in hooks | map(attribute='sql') -%}
        {%- set rendered = render(sql) | trim -%}
        {%- if rendered %}{% do run_query(rendered) %}{% endif -%}
    {%- endfor -%}
{%- endmacro %}
