with models as (
    select * from {{ ref('averted', 'models') }}
),

scenarios as (
    select * from {{ ref('averted', 'stg_scenarios') }}
),

known as (
    select list(model order by display_order) || ['both'] as names from models
    where needs != 'seasons'
)

select
    scenarios.*,
    list_contains(known.names, scenarios.model) as is_known_model,
    {{ in_words('known.names', 'or', most=99) }} as known_models,
    reference_age_min is null
    or reference_age_min between 0 and if(reference_age_max < 130, reference_age_max, -1)
        as has_whole_reference,
    starts_at_eligibility or start_shift_weeks != 0 or reference_age_min is not null
    or reference_multiplier != 1 or variant != 'base' or waning_immunity or literature_risks
    or severe_effectiveness or population_scale != 1 as has_switch
from scenarios
cross join known
where scenarios.file is not null
