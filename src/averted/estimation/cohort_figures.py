"""The dose-cohort model's figures for some regions: by week, by dose, and under each what-if."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from averted.estimation import grids
from averted.estimation.chunks import region_chunks
from averted.estimation.grids import Row
from averted.methods import dose_cohort
from averted.methods.arrays import Floats
from averted.methods.dose_cohort import Integers, Steps
from averted.methods.quantiles import limits

FIGURES = grids.schema(
    "figure name outcome age_group",
    "region_index unit place",
    "observed estimate lower upper whole",
)

# Series x weeks x draws that are held at once.
_CELLS_AT_ONCE = 500_000

# What a figure is, its scenario or what-if, and its dose.
Key = tuple[str, str, int]


class Group(NamedTuple):
    """One age group in each region: its unit, its courses' running totals, and its people."""

    unit: Floats
    totals: Floats
    population: Floats


@dataclass(frozen=True)
class Analysis:
    """One outcome in one age group. Column 0 of `effectiveness` has the means, then draws."""

    outcome: str
    age_group: str
    is_open: bool
    first_week: int
    levels: Integers
    steps: Steps
    effectiveness: Floats
    # Whether a step ends its curve, and whether in each week it is past its `valid_through`.
    is_last: NDArray[np.bool_]
    is_expired: NDArray[np.bool_]
    stale_after_weeks: int
    full_coverage_pct: float
    population_scales: dict[str, float]
    what_ifs: list[Row]

    def shares(
        self, group: Group, scale: float = 1, top_level: int = 0, steps: Steps | None = None
    ) -> Floats:
        """(regions, steps, weeks): the share of the people in each step."""
        people = dose_cohort.people_in_steps(
            group.totals,
            self.levels,
            steps or self.steps,
            top_level or self.levels.max(),
            self.is_open,
        )
        everyone = np.maximum(scale * group.population[:, None], self.vaccinated(group))
        return np.asarray(people / everyone[:, None])

    def vaccinated(self, group: Group) -> Floats:
        return dose_cohort.vaccinated(group.totals, self.levels)[:, -self.steps.weight.shape[1] :]


def run_chunk(
    jobs: list[Analysis], groups: dict[str, Group], observed: list[Floats], regions: range
) -> list[pa.RecordBatch]:
    batches: list[pa.RecordBatch] = []
    over_ages: dict[str, dict[Key, Floats]] = defaultdict(dict)
    for job, outcomes in zip(jobs, observed, strict=True):
        group = groups[job.age_group]
        shares = {name: job.shares(group, scale) for name, scale in job.population_scales.items()}
        weekly_limits, figures = _draws(job, group, shares, outcomes, has_all=regions[0] == 0)
        batches += _weeks(job, group, shares, outcomes, weekly_limits)
        own = {"age_group": job.age_group, "unit": group.unit, "observed": outcomes.sum(axis=1)}
        batches.append(_summarised(figures, job.outcome, regions, **own))
        for key, draws in figures.items():
            over_ages[job.outcome][key] = over_ages[job.outcome].get(key, 0) + draws
    return batches + [_summarised(each, outcome, regions) for outcome, each in over_ages.items()]


def _weeks(
    job: Analysis,
    group: Group,
    shares: dict[str, Floats],
    observed: Floats,
    drawn: dict[str, Floats],
) -> Iterator[pa.RecordBatch]:
    """Each week's estimate, and how much of the base scenario's rests on a weak point."""
    means = job.effectiveness[:, :1]
    for scenario, own in shares.items():
        expected = dose_cohort.expected_outcomes(observed, own, means)[..., 0]
        averted = expected - observed
        lower, upper = drawn[scenario] - observed
        yield _batch(
            *("week", scenario, job.outcome),
            unit=group.unit[:, None],
            place=job.first_week + np.arange(observed.shape[1]),
            observed=observed,
            estimate=averted,
            lower=np.minimum(lower, averted),
            upper=np.maximum(upper, averted),
        )
        if scenario != "base":
            continue
        late = replace(job.steps, from_week=job.steps.from_week + job.stale_after_weeks + 1)
        stale = job.shares(group, steps=late) * job.is_last[:, None]
        coverage_pct = 100 * np.minimum(job.vaccinated(group) / group.population[:, None], 1)
        doubts = {
            "near_full_coverage": averted * (coverage_pct > job.full_coverage_pct),
            "long_after_dose": expected * (stale * means).sum(axis=1),
            "curves_expired": expected * (own * job.is_expired * means).sum(axis=1),
        }
        whole = abs(averted).sum(axis=1)
        for name, weeks in doubts.items():
            part = abs(weeks).sum(axis=1)
            yield _batch("doubt", name, job.outcome, unit=group.unit, estimate=part, whole=whole)


def _draws(
    job: Analysis, group: Group, real: dict[str, Floats], observed: Floats, has_all: bool
) -> tuple[dict[str, Floats], dict[Key, Floats]]:
    """Each scenario's weekly limits of the expected, and each figure's (regions, 1 + draws)."""
    levels = np.unique(job.levels)
    up_to = [*(job.shares(group, top_level=level) for level in levels[:-1]), real["base"]]
    others = {
        what_if["what_if"]: job.shares(_changed(job, group, what_if)) for what_if in job.what_ifs
    }
    step_levels = job.levels[job.steps.course]
    weekly = {scenario: np.full((2, *observed.shape), np.nan) for scenario in real}
    figures: dict[Key, list[Floats]] = defaultdict(list)
    size = max(_CELLS_AT_ONCE // (observed.shape[1] * job.effectiveness.shape[1]), 1)
    for block in region_chunks(len(observed), size):
        for scenario, own in real.items():
            expected = dose_cohort.expected_outcomes(observed[block], own[block], job.effectiveness)
            total = expected.sum(axis=1) - observed[block].sum(axis=1, keepdims=True)
            figures["total", scenario, 0].append(total)
            if scenario != "base":
                # Outside base, only All has weekly limits.
                if has_all and not block[0]:
                    weekly[scenario][:, :1] = limits(expected[:1, :, 1:])
                continue
            weekly[scenario][:, block] = limits(expected[..., 1:])
            by_step = dose_cohort.averted_in_steps(expected, own[block], job.effectiveness)
            before = np.zeros_like(total)
            for level, held in zip(levels, up_to, strict=True):
                figures["averted", "base", level].append(by_step[:, step_levels == level].sum(1))
                given = step_levels <= level
                so_far = dose_cohort.averted_in_steps(
                    expected, held[block][:, given], job.effectiveness[given]
                ).sum(axis=1)
                figures["added", "base", level].append(so_far - before)
                before = so_far
            for name, held in others.items():
                change = held[block] - own[block]
                further = dose_cohort.averted_in_steps(expected, change, job.effectiveness)
                figures["what_if", name, 0].append(further.sum(axis=1))
    return weekly, {key: np.concatenate(parts) for key, parts in figures.items()}


def _changed(job: Analysis, group: Group, what_if: Row) -> Group:
    totals = dose_cohort.changed_totals(
        *(
            group.totals,
            job.levels,
            group.population,
            what_if["shift_weeks"],
            what_if["dose_scale"],
        ),
        (what_if["target_coverage_pct"] or 0) / 100,
    )
    return group._replace(totals=totals)


def _summarised(
    figures: dict[Key, Floats], outcome: str, regions: range, **columns: object
) -> pa.RecordBatch:
    draws = np.stack(list(figures.values()))
    figure, name, place = (np.array(column)[:, None] for column in zip(*figures, strict=True))
    lower, upper = limits(draws[..., 1:])
    columns |= {"region_index": np.array(regions), "place": place, "estimate": draws[..., 0]}
    return _batch(figure, name, outcome, lower=lower, upper=upper, **columns)


def _batch(figure: object, name: object, outcome: str, **columns: object) -> pa.RecordBatch:
    labels = {"figure": figure, "name": name, "outcome": outcome}
    return grids.batch(FIGURES, dict.fromkeys(FIGURES.names) | labels | columns)
