from functools import partial

import numpy as np
import pytest

from averted.methods import drift, transmission
from averted.methods.sampling import uniforms

DRAWS, WEEKS, ERA = 8, 30, 12


def epidemic(seed):
    random = np.random.default_rng(seed)
    people = random.uniform(1e4, 1e6, 3)
    infected = people[:, None, None] * random.uniform(0, 0.01, (3, WEEKS, DRAWS))
    infected[:, ERA + 3] = 0
    doses = people[:, None] * random.uniform(0, 0.05, (3, WEEKS)) * (np.arange(WEEKS) >= ERA)
    protection = np.broadcast_to(random.uniform(0.3, 0.9, DRAWS), infected.shape)
    contacts = drift.reciprocal(random.uniform(0.5, 8, (3, 3, DRAWS)), people)
    priors = transmission.Priors.drawn(partial(uniforms, seed, DRAWS))
    return infected, drift.Region(people, doses, protection, contacts), priors


@pytest.mark.parametrize("seed", range(5))
def test_a_replay_with_the_real_doses_returns_the_cases(seed):
    infected, region, priors = epidemic(seed)
    for each in transmission.replay(infected, region, region.doses, priors, ERA):
        np.testing.assert_allclose(each, infected[:, ERA:], rtol=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_no_doses_avert_nothing_and_nobody_is_infected_twice(seed):
    infected, region, priors = epidemic(seed)
    reference = drift.Reference(np.array([True, False, False]), range(2, ERA))
    averted = transmission.averted_infections(infected, region, None, priors, ERA)
    assert (averted.sum(axis=(0, 1)) > 0).all()
    assert ((infected.sum(axis=1) + averted.sum(axis=1)) <= region.population[:, None]).all()
    region.doses[:] = 0
    assert not transmission.averted_infections(infected, region, reference, priors, ERA).any()


def test_the_replay_is_the_plain_daily_recurrence():
    infected, region, priors = epidemic(7)
    draw, people, lags = 2, region.population, np.arange(1, 22)
    weights = lags**3 * np.exp(-4 * lags / priors.generation_days[draw])
    daily = np.repeat(infected[..., draw] / 7, 7, axis=1)
    imports = priors.imports[draw] * daily[:, 7 * ERA :].mean(axis=1)
    rates = {}
    for doses in (region.doses, 0 * region.doses):
        history, new = daily.copy(), np.zeros_like(daily)
        naive, dosed = people - daily[:, : 7 * ERA].sum(axis=1), np.zeros(3)
        for day in range(7 * ERA, 7 * WEEKS):
            week = day // 7
            moving = (
                naive * (day % 7 == 0) * doses[:, week] / (people - doses[:, :week].sum(axis=1))
            )
            naive, dosed = naive - moving, dosed + moving
            leaky = dosed * (1 - region.protection[:, week, draw])
            exposed, share = naive + leaky, leaky / (naive + leaky)
            infectious = imports + history[:, day - lags] @ weights / weights.sum()
            force = region.contacts[..., draw] @ (infectious / people)
            force *= ((naive + dosed) / people) ** (priors.unevenness[draw] - 1)
            rate = rates.setdefault(
                day, -np.log1p(-np.minimum(daily[:, day] / exposed, 0.5)) / force
            )
            new[:, day] = exposed * -np.expm1(-rate * force)
            naive, dosed = naive - (1 - share) * new[:, day], dosed - share * new[:, day]
            history[:, day] = new[:, day] * (1 - priors.breakthrough_relief[draw] * share)
    replayed = transmission.replay(infected, region, 0 * region.doses, priors, ERA)[1, ..., draw]
    np.testing.assert_allclose(replayed, new.reshape(3, WEEKS, 7).sum(axis=2)[:, ERA:], rtol=1e-8)


def test_a_reported_share_sets_the_populations_mean():
    per_case = transmission.per_case_from_share(np.array([[4.0], [1]]), np.array([1.0, 2]), 0.5)
    assert (1 / per_case).ravel() == pytest.approx([1 / 6, 2 / 3])
