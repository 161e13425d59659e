with counts as (
    select * from {{ ref('averted', 'stg_weekly_counts') }}
),

population as (
    select * from {{ ref('averted', 'chk_groups') }}
    where region = 'All' and population is not null
),

weekly as (
    select
        input,
        measure,
        age_group,
        week_start,
        sum(amount) as amount
    from counts
    where exclusion is null
    group by all
),

eligible as (
    select sum(population) as population from population
    where not is_reference
)

select
    weekly.*,
    population.population,
    -- Count at least 1,000 people, since in a village one outbreak can reach a large share.
    100 * weekly.amount / greatest(population.population, 1000) as weekly_pct
from weekly
inner join population using (age_group)
where weekly.input not in ('vaccinations', 'by_status')
union all by name
select
    weekly.input,
    eligible.population,
    sum(weekly.amount) as amount,
    100 * sum(weekly.amount) / eligible.population as coverage_pct
from weekly
cross join eligible
where weekly.measure = 'first_doses'
group by weekly.input, eligible.population
having sum(weekly.amount) > 0
