with counts as (
    {{ all_counts() }}
),

population as (
    select * from {{ ref('averted', 'input_population') }}
),

age_groups as (
    select * from {{ ref('averted', 'input_age_groups') }}
),

files as (
    select * from {{ ref('averted', 'input_files') }}
),

labelled_rows as (
    select input, age, age_min, age_max, file, min(line) as line, max(abs(amount)) = 0 as is_empty
    from counts
    group by all
    union all
    select 'population', age, age_min, age_max, file, min(line), false
    from population
    -- In a study with only seasonal inputs, the population's bands need not fit any age group.
    where exists (select 1 from counts)
    group by all
)

select
    bands.input,
    bands.age,
    bands.age_min,
    bands.age_max,
    min(bands.file) as file,
    arg_min(bands.line, bands.file) as line,
    max(age_groups.age_group) filter (where {{ ages_within('bands', 'age_groups') }}) as age_group,
    count(distinct age_groups.age_group) filter (
        where not {{ ages_within('bands', 'age_groups') }}
    ) as groups_straddled,
    string_agg(distinct age_groups.age_group, ' and ' order by age_groups.age_group)
        as groups_touched,
    bool_and(bands.is_empty) as is_empty,
    groups_straddled > 0 and bool_or(files.splits_ages) as is_split
from labelled_rows as bands
inner join files on bands.input = files.input and bands.file = files.file
left join age_groups
    on {{ ages_overlap('bands', 'age_groups') }}
group by bands.input, bands.age, bands.age_min, bands.age_max
