"""The alternative model: how many more people would have been susceptible without vaccination.

One call serves one age group in several regions. `population` is (regions,), `cases` is
(regions, weeks), `doses` is (regions, products, weeks) and `infections_per_case` is (draws,).
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from averted.methods.arrays import Floats
from averted.methods.cohorts import Uptake, Waning, WaningInfections
from averted.methods.protection import Changes
from averted.methods.quantiles import WeeklySummary

# At least this share of a population is taken to be susceptible.
SUSCEPTIBLE_FLOOR = 0.01


@dataclass(frozen=True)
class Immunity:
    """What vaccines, one curve for each product, and infections protect against."""

    products: Sequence[Changes]
    variant_products: Sequence[Changes] | None = None
    variant_week: int = 0
    waning: Waning | None = None

    def in_week(self, week: int) -> Sequence[Changes]:
        if self.variant_products is not None and week >= self.variant_week:
            return self.variant_products
        return self.products


def infections_per_case(shares: Iterable[float], subclinical: Iterable[Floats]) -> Floats:
    """The sum over age bands of share / (1 - p), for each draw of the subclinical fractions p."""
    return np.asarray(sum(share / (1 - p) for share, p in zip(shares, subclinical, strict=True)))


def counterfactual_ratios(
    population: Floats,
    cases: Floats,
    doses: Floats,
    infections_per_case: Floats,
    immunities: Sequence[Immunity],
    first_week: int = 0,
) -> Floats:
    """r_t = S0_t / S_t, by which cases would have been higher without vaccination.

        S_t  = max(N - V_t - I_t, N / 100)
        S0_t = max(N - sum over w < t of i_w * r_w, 0)

    Returns (immunities, 4, regions, weeks from `first_week`): the draws' mean, their two limits,
    and the share of them in which S_t is at its floor. The immunities share one uptake.
    """
    regions, weeks = cases.shape
    shape = (regions, len(infections_per_case))
    people, floor = _people_and_floor(population, shape)
    nobody = np.zeros(shape)
    uptake = Uptake(population, doses, shape[1], _longest_lag(immunities))
    lasting: list[Floats] = []
    wanings = [WaningInfections(each.waning, shape) if each.waning else None for each in immunities]
    summary = np.zeros((len(immunities), 4, regions, weeks - first_week))
    reports = [WeeklySummary(each[:3]) for each in summary]
    quiet = min(_quiet_weeks(population, cases, doses, infections_per_case), first_week)

    for week in range(weeks):
        if week == quiet:
            lasting = [uptake.infected.copy() for _ in immunities]
        uptake.vaccinate(week)
        infections = cases[:, week, None] * infections_per_case
        for index, (immunity, waning) in enumerate(zip(immunities, wanings, strict=True)):
            if waning:
                waning.vaccinate(uptake.newly_both)
                immune, immune_without = waning.protected(), waning.protected_without_vaccination()
            elif week < quiet:
                continue
            else:
                immune, immune_without = uptake.infected.copy(), lasting[index]
            uptake.add_vaccine_protected(immune, immunity.in_week(week))
            susceptible = np.subtract(people, immune, out=immune)
            ratio = people - immune_without
            np.maximum(ratio, nobody, out=ratio)
            ratio /= np.maximum(susceptible, floor)

            if week >= first_week:
                reports[index].add(ratio)
                if (is_floored := susceptible < floor).any():
                    summary[index, 3, :, week - first_week] = is_floored.mean(axis=1)
            if waning:
                waning.infect(infections, ratio * infections)
            else:
                lasting[index] += ratio * infections
        uptake.infected += infections
    return summary


def replayed_ratios(
    population: Floats,
    cases: Floats,
    doses: Floats,
    infections_per_case: Floats,
    products: Sequence[Changes],
    other_doses: Sequence[Floats],
    first_week: int = 0,
) -> Floats:
    """S'_t / S_t, by which cases would have differed with other doses.

    The real hazard i_t / S_t is kept, so i'_t = i_t * S'_t / S_t, and S' follows from the other
    doses and from i'. Returns (other doses, 3, regions, weeks from `first_week`): the draws' mean
    and their two limits.
    """
    regions, weeks = cases.shape
    draws = len(infections_per_case)
    people, floor = _people_and_floor(population, (regions, draws))
    longest_lag = _longest_lag([Immunity(products)])
    real, *others = (Uptake(population, each, draws, longest_lag) for each in (doses, *other_doses))
    summary = np.zeros((len(others), 3, regions, weeks - first_week))
    reports = [WeeklySummary(each) for each in summary]

    def susceptible(uptake: Uptake, week: int) -> Floats:
        uptake.vaccinate(week)
        immune = uptake.infected.copy()
        uptake.add_vaccine_protected(immune, products)
        return np.maximum(np.subtract(people, immune, out=immune), floor, out=immune)

    has_doses = np.any([each.any(axis=(0, 1)) for each in (doses, *other_doses)], axis=0)
    # Until the earliest dose, real or in a what-if, every replay has the same infections.
    quiet = min(int((~has_doses).cumprod().sum()), first_week)
    for week in range(weeks):
        infections = cases[:, week, None] * infections_per_case
        if week < quiet:
            real.infected += infections
            continue
        for other in others if week == quiet else ():
            other.infected += real.infected
        really_susceptible = susceptible(real, week)
        real.infected += infections
        for other, report in zip(others, reports, strict=True):
            ratio = susceptible(other, week)
            ratio /= really_susceptible
            if week >= first_week:
                report.add(ratio)
            other.infected += ratio * infections
    return summary


def _quiet_weeks(population: Floats, cases: Floats, doses: Floats, per_case: Floats) -> int:
    """How many weeks at the start have r_t = 1: no dose yet, and no draw near the floor."""
    infected = cases.cumsum(axis=1) * per_case.max()
    is_near_floor = infected > population[:, None] * (1 - 2 * SUSCEPTIBLE_FLOOR)
    is_quiet = ~(doses.any(axis=(0, 1)) | is_near_floor.any(axis=0))
    return int(is_quiet.cumprod().sum())


def _people_and_floor(population: Floats, shape: tuple[int, int]) -> tuple[Floats, Floats]:
    # Whole arrays, because numpy's fastest loops do not broadcast.
    people = np.broadcast_to(population[:, None], shape).copy()
    return people, people * SUSCEPTIBLE_FLOOR


def _longest_lag(immunities: Sequence[Immunity]) -> int:
    curves = [
        curve for each in immunities for curve in (*each.products, *(each.variant_products or ()))
    ]
    return max((lag for curve in curves for lag, _ in curve), default=0)
