with findings as (
    select * from {{ ref('averted', 'int_findings') }}
    where kind = 'note'
)

select region, subject, message, code, display_order from findings
