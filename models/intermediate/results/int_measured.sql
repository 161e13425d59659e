with shared as (
    select * from {{ ref('averted', 'int_shared_diagnostics') }}
),

of_estimators as (
    {{ from_each_estimator('findings') }}
)

select * exclude (model) from of_estimators
union all by name
select * from shared
