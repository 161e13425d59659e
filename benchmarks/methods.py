"""The alternative model's base scenario against its plain version, and how the methods scale."""

import timeit
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from averted.methods.arrays import Floats
from averted.methods.beta import beta_quantiles
from averted.methods.immunity import Immunity, counterfactual_ratios, infections_per_case
from averted.methods.protection import Curve, after_first_dose, changes
from averted.methods.sampling import uniforms
from averted.project import PROJECT_DIR
from benchmarks.plain_immunity import plain_ratios, summarise, weekly_levels

GROUPS, WEEKS, ERA_WEEK, DRAWS = 4, 94, 48, 1000
POPULATION = 8e6
ROUNDS = 15


def draw_parameters(draws: int) -> tuple[Floats, list[Curve]]:
    """The seeds' distributions, which both versions draw in the same way."""
    curves = []
    for product in _SCHEDULES.itertuples():
        uniform = uniforms(0, draws, product.product)
        first, second = (
            {week: beta_quantiles(alpha, beta, uniform) for week, alpha, beta in phases}
            for phases in (_PHASES.get((product.product, doses), []) for doses in (1, 2))
        )
        gap, share = int(product.second_dose_after_weeks), product.second_dose_share
        curves.append(after_first_dose(first, second, gap, share))
    subclinical = [
        beta_quantiles(band.alpha, band.beta, uniforms(0, draws, str(band.age_min)))
        for band in _BANDS.itertuples()
    ]
    return infections_per_case([1 / len(subclinical)] * len(subclinical), subclinical), curves


def series(weeks: int) -> tuple[Floats, Floats, int]:
    """Cases and doses for each group, with the vaccine era in the same part of any period."""
    random = np.random.default_rng(0)
    era = weeks * ERA_WEEK // WEEKS
    doses = np.zeros((GROUPS, len(_SCHEDULES), weeks))
    doses[..., era:] = POPULATION * 0.25 * random.dirichlet(np.ones(weeks - era), doses.shape[:2])
    return POPULATION * 0.12 * random.dirichlet(np.ones(weeks), GROUPS), doses, era


def fast(cases: Floats, doses: Floats, era: int, per_case: Floats, curves: list[Curve]) -> Floats:
    immunity = [Immunity([changes(curve) for curve in curves])]
    people = np.array([POPULATION])
    return np.array(
        [
            counterfactual_ratios(people, c[None], d[None], per_case, immunity, era)[0, :3, 0]
            for c, d in zip(cases, doses, strict=True)
        ]
    )


def plain(cases: Floats, doses: Floats, era: int, per_case: Floats, curves: list[Curve]) -> Floats:
    protection = [weekly_levels(curve, cases.shape[1]) for curve in curves]
    return np.array(
        [
            summarise(plain_ratios(POPULATION, c, d, per_case, protection)[era:])
            for c, d in zip(cases, doses, strict=True)
        ]
    )


def best_seconds(*trials: tuple[Callable[..., Floats], int, int]) -> list[float]:
    """Of each (version, weeks, draws), with the drawing of the parameters.

    The trials take turns, so that a slow spell of the machine meets them all.
    """

    def seconds(version: Callable[..., Floats], weeks: int, draws: int) -> float:
        run = partial(version, *series(weeks))
        return timeit.timeit(lambda: run(*draw_parameters(draws)), number=1)

    rounds = [[seconds(*trial) for trial in trials] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def main() -> None:
    arguments = (*series(WEEKS), *draw_parameters(DRAWS))
    np.testing.assert_allclose(fast(*arguments), plain(*arguments), rtol=1e-9)
    drawing, base, slow, more_draws, more_weeks = best_seconds(
        (lambda *drawn: np.empty(0), WEEKS, DRAWS),
        (fast, WEEKS, DRAWS),
        (plain, WEEKS, DRAWS),
        (fast, WEEKS, 10 * DRAWS),
        (fast, 10 * WEEKS, DRAWS),
    )
    print(f"Base scenario, {GROUPS} groups x {WEEKS} weeks x {DRAWS:,} draws: {1000 * base:.0f} ms")
    print(f"    the plain version takes {slow / base:.1f} times as long (target: at least 4)")
    print(f"    of each, drawing the parameters takes {1000 * drawing:.0f} ms")
    for name, seconds in {"draws": more_draws, "weeks": more_weeks}.items():
        print(
            f"    ten times the {name} take {seconds / base:.1f} times as long (target: at most 12)"
        )


def _seed(name: str) -> pd.DataFrame:
    return pd.read_csv(PROJECT_DIR / "seeds" / f"{name}.csv").fillna(0)


# The paper's products, which are those whose curves are given as Beta shapes.
_SHAPED = _seed("vaccine_effectiveness").query("alpha > 0")
_SCHEDULES = _seed("vaccine_products").merge(_SHAPED[["product"]].drop_duplicates())
_BANDS = _seed("subclinical_fractions")
_PHASES = {
    key: list(rows[["from_week", "alpha", "beta"]].itertuples(index=False))
    for key, rows in _SHAPED.query("outcome == 'cases' and variant == 'base'").groupby(
        ["product", "doses_received"]
    )
}

if __name__ == "__main__":
    main()
