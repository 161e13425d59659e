with cells as (
    select * from {{ ref('averted', 'input_contacts') }}
),

people as (
    select * from {{ ref('averted', 'stg_people_by_age') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

bands as (
    select age_min, age_max from cells
    union
    select contact_age_min, contact_age_max from cells
),

everyone as (
    select people.*, age_groups.age_group
    from people
    left join age_groups on people.age between age_groups.age_min and age_groups.age_max
    where people.region = 'All' and exists (select 1 from cells)
),

group_people as (
    select age_group, {{ exact_sum('people') }} as people from everyone
    where age_group is not null
    group by age_group
),

shared as (
    select bands.*, everyone.age_group, {{ exact_sum('everyone.people') }} as people
    from bands
    inner join everyone on everyone.age between bands.age_min and bands.age_max
    group by all
),

parts as (
    select
        shared.* exclude (people),
        shared.people / nullif(group_people.people, 0) as of_group,
        shared.people
        / nullif({{ exact_sum('shared.people', 'over (partition by age_min, age_max)') }}, 0)
            as of_band
    from shared
    left join group_people using (age_group)
),

-- From bands to groups: sum over the ages that are met, and average over the ages that meet them.
matrix as (
    select
        own.age_group,
        met.age_group as contact_group,
        {{ exact_sum('cells.contacts * own.of_group * met.of_band') }} as contacts,
        {{ exact_sum('own.of_group * met.of_group') }} as covered
    from cells
    inner join parts as own using (age_min, age_max)
    inner join parts as met
        on cells.contact_age_min = met.age_min and cells.contact_age_max = met.age_max
    where cells.contacts is not null
    group by all
)

select
    own.age_group,
    met.age_group as contact_group,
    matrix.contacts,
    100 * coalesce(matrix.covered, 0) as covered_pct,
    -- Contacts times people should match both ways, giving a slope near 1; if transposed, near -1.
    regr_slope(
        ln(nullif(greatest(matrix.contacts, 0), 0) / nullif(greatest(back.contacts, 0), 0)),
        ln(nullif(greatest(met.people, 0), 0) / nullif(greatest(own.people, 0), 0))
    ) over () as reciprocity,
    max(own.people) over () > 2 * min(own.people) over ()
    and row_number() over (order by own.age_group, met.age_group) = 1 as tells_direction
from group_people as own
cross join group_people as met
left join matrix on own.age_group = matrix.age_group and met.age_group = matrix.contact_group
left join matrix as back on met.age_group = back.age_group and own.age_group = back.contact_group
