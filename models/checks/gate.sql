{{ config(materialized='plain_table') }}

with results as (
    select * from {{ ref('averted', 'chk_results') }}
)

-- error() stops the build with a message that dbt's closing summary prints as it is.
select
    if(
        count(*) = 0,
        true,
        error(
            'The study cannot be built.' || chr(10)
            || string_agg(detail, chr(10) order by input, expectation) || chr(10)
            || 'When that is put right, run `dbt build`. '
            || '`dbt retry` would not read the study again.'
        )
    ) as is_open
from results
where severity = 'error' and not passed
