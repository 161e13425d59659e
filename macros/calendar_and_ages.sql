{# The first day of the week that holds a date. Weeks begin on the weekday of `start`. #}
{% macro week_of(date, start) -%}
    ({{ start }} + 7 * floor(({{ date }} - {{ start }}) / 7)::integer)
{%- endmacro %}


{# The age_max of an open band such as 65+. It must match averted.study.ages. #}
{% macro open_age() -%}
    999
{%- endmacro %}


{% macro age_label(age_min, age_max) -%}
    ({{ age_min }} || if({{ age_max }} = {{ open_age() }}, '+', '-' || {{ age_max }}))
{%- endmacro %}


{# Whether the ages of one table's row lie inside, or share a year with, another's. #}
{% macro ages_within(inner, outer) -%}
    ({{ inner }}.age_min >= {{ outer }}.age_min and {{ inner }}.age_max <= {{ outer }}.age_max)
{%- endmacro %}

{% macro ages_overlap(one, other) -%}
    ({{ one }}.age_min <= {{ other }}.age_max and {{ one }}.age_max >= {{ other }}.age_min)
{%- endmacro %}


{#
    The ages that a list of [age_min, age_max] pairs holds, in words: 0-11 for 0-4 and 5-11, and
    "0-4 and 65+" across a gap. A run of ages begins where no pair holds the year before.
#}
{% macro ages_held(pairs) -%}
    {%- set edges = [] -%}
    {%- for end, step in [(1, '-'), (2, '+')] -%}
        {%- set edge -%}
            list_sort(list_distinct([
                own[{{ end }}] for own in {{ pairs }} if len([
                    1 for other in {{ pairs }}
                    if own[{{ end }}] {{ step }} 1 between other[1] and other[2]
                ]) = 0
            ]))
        {%- endset -%}
        {%- do edges.append(edge) -%}
    {%- endfor -%}
    regexp_replace(
        array_to_string(
            [{{ age_label('run[1]', 'run[2]') }} for run in list_zip({{ edges | join(', ') }})], ', '
        ),
        ', ([^,]*)$',
        ' and \1'
    )
{%- endmacro %}


{# The regions that a row counts in, one result row each: All, and its own if it has one. #}
{% macro own_region_and_all(region) -%}
    unnest(if({{ region }} is null, ['All'], ['All', {{ region }}]))
{%- endmacro %}


{# The last year of age over which a band's people are spread: for 65+ it is oldest_age. #}
{% macro last_age(age_min, age_max) -%}
    if(
        {{ age_max }} = {{ open_age() }},
        greatest({{ age_min }}, {{ assumption('oldest_age') }}::integer),
        {{ age_max }}
    )
{%- endmacro %}


{# The highest age that a study may have. It must match averted.study.limits. #}
{% macro oldest_possible_age() -%}
    130
{%- endmacro %}


{#
    Ages are integers. With groups in months, the first years count in months (see in_months in
    averted.study.ages). These macros turn such an age into years, and give its length in years.
#}
{% macro infant_years() -%}
    (select s.infant_years from {{ ref('averted', 'input_settings') }} as s)
{%- endmacro %}

{% macro in_years(age) -%}
    if({{ age }} < {{ infant_years() }}, ({{ age }} + 11 * {{ infant_years() }}) // 12, {{ age }})
{%- endmacro %}

{% macro years_long(age) -%}
    if({{ age }} < {{ infant_years() }}, 1 / 12, 1)
{%- endmacro %}
