with season_parameters as (
    select * from {{ ref('averted', 'input_season_parameters') }}
),

parameters as (
    select
        *,
        bool_or(region is not null) over () as has_regions,
        -- A multiplier with no range is fixed. With no multiplier, use the disease's, or else 1.
        coalesce(multiplier, {{ assumption('multiplier') }}, 1) as likeliest
    from season_parameters
)

select
    'season_parameters' as input,
    * exclude (has_regions, likeliest) replace (
        coalesce(region, 'All') as region,
        coalesce(exclusion, if(has_regions and region is null, 'unknown region', null))
            as exclusion,
        likeliest as multiplier,
        coalesce(multiplier_min, multiplier, {{ assumption('multiplier_min') }}, likeliest)
            as multiplier_min,
        coalesce(multiplier_max, multiplier, {{ assumption('multiplier_max') }}, likeliest)
            as multiplier_max
    ),
    multiplier is null as has_default_multiplier,
    (row_number() over (order by season, region, age_min, line) - 1)::integer as series_index
from parameters
