from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from pytest import approx
from scipy import stats

from averted.methods.sampling import stream
from averted.methods.seasonal import METHODS, monthly_uptake
from averted.methods.seasonal_draws import (
    Inputs,
    deviates,
    draw_season,
    outcome_limits,
    series_limits,
    simulate,
)

# So few illnesses that nobody's risk depends on them, and averted is in proportion to them.
FIXED = Inputs(
    population=1e9,
    illnesses=np.array([0.0, 0, 1000, 3000]),
    reported=np.zeros(4),
    multiplier=(1, 1, 1),
    coverage=np.full(4, 0.5),
    coverage_se=np.zeros(4),
    effectiveness=0.4,
    effectiveness_se=0,
    attended=0.5,
    attended_se=0,
    hospitalizations_per_illness=0.01,
    deaths_per_illness=0.001,
)
TOKARS_3 = list(METHODS).index("tokars_3")
Z = np.array([-1.96, 1.96])


def series(draws, age, **changed):
    return replace(FIXED, **changed), deviates(0, draws, "season", age), stream(0, age)


def totals(draws=5000, age="0", **changed):
    return next(simulate([series(draws, age, **changed)]))


def averted_limits(outcome=0, **changed):
    return outcome_limits(totals(**changed))[:2, outcome, TOKARS_3]


def averted(coverage=0.5, effectiveness=0.4):
    return 4000 * coverage * effectiveness / (1 - coverage * effectiveness)


def test_fixed_inputs_have_no_spread():
    for outcome, per_illness in enumerate([1, 0.5, 0.01, 0.001]):
        assert averted_limits(outcome) == approx([averted() * per_illness] * 2, rel=1e-4)


def test_the_spread_of_effectiveness():
    assert averted_limits(effectiveness_se=0.1) == approx(
        averted(effectiveness=0.4 + 0.1 * Z), rel=0.005
    )


def test_the_spread_of_coverage():
    limits = averted_limits(coverage_se=np.full(4, 0.05))
    assert limits == approx(averted(coverage=0.5 + 0.05 * Z), rel=0.005)


def test_the_spread_of_the_attended_fraction():
    assert averted_limits(1, attended_se=0.05) == approx(averted() * (0.5 + 0.05 * Z), rel=0.005)
    assert averted_limits(0, attended_se=0.05) == approx([averted()] * 2, rel=1e-4)


def test_the_spread_of_the_multiplier():
    quantiles = stats.triang(c=1 / 2.8, loc=1.7, scale=2.8).ppf([0.025, 0.975])
    assert averted_limits(multiplier=(1.7, 2.7, 4.5)) == approx(
        averted() * quantiles / 2.7, rel=0.005
    )


def test_the_spread_of_reported_counts():
    quantiles = stats.poisson(400).ppf([0.025, 0.975])
    assert averted_limits(reported=FIXED.illnesses / 10) == approx(
        averted() * quantiles / 400, rel=0.01
    )


@given(st.floats(-0.5, 0.9), st.sampled_from([0, 1e-3, 0.5]), st.sampled_from([0, 0.3, 400]))
def test_one_series_has_the_same_limits_by_the_short_way(effectiveness, deaths, reported):
    inputs = replace(
        FIXED,
        illnesses=FIXED.illnesses * (reported > 0),
        reported=np.full(4, reported),
        effectiveness=effectiveness,
        effectiveness_se=0.2,
        attended_se=0.3,
        deaths_per_illness=deaths,
    )
    drawn = totals(100, **vars(inputs))
    assert_allclose(series_limits(inputs, drawn), outcome_limits(drawn), rtol=1e-9, atol=1e-9)


def test_a_series_does_not_depend_on_those_beside_it():
    ages = {
        "0": {"effectiveness_se": 0.1, "reported": FIXED.illnesses / 10},
        "65": {"population": 1e4, "coverage_se": np.full(4, 0.1), "attended": 0.2},
    }
    together = simulate([series(50, age, **changed) for age, changed in ages.items()])
    assert_array_equal(list(together), [totals(50, age, **each) for age, each in ages.items()])


def test_ages_share_the_multiplier_and_nothing_else():
    def correlation(**changed):
        young, old = (totals(age=age, **changed)[0, 1 + TOKARS_3] for age in ("0", "65"))
        return np.corrcoef(young, old)[0, 1]

    assert correlation(multiplier=(1.7, 2.7, 4.5)) == approx(1)
    assert abs(correlation(effectiveness_se=0.1)) < 0.05


def test_draws_stay_possible():
    wide = replace(FIXED, coverage_se=np.array([0.5, 0.01, 0.5, 0.01]), effectiveness_se=1)
    season = draw_season(wide, deviates(0, 1000, "season", "0"), stream(0))
    assert (season.coverage.min(), season.coverage.max()) == (0, 1)
    assert (season.newly_vaccinated >= 0).all()
    assert season.effectiveness.max() == 1
    assert season.effectiveness.min() < 0


@given(st.integers(0, 2**32), st.floats(-0.5, 0.9))
def test_averted_has_the_sign_of_effectiveness_and_rises_with_it(seed, effectiveness):
    random = np.random.default_rng(seed)
    season = {
        "population": 1e5,
        "illnesses": random.uniform(1, 1000, 4),
        "coverage": np.sort(random.uniform(0.05, 0.8, 4)),
    }
    lower, higher, none = (
        totals(1, effectiveness=each, **season)[0, 1:, 0]
        for each in (effectiveness, effectiveness + 0.05, 0)
    )
    assert (lower * np.sign(effectiveness) >= -1e-9).all()
    assert (higher > lower).all()
    assert_array_equal(none, 0)


def test_nobody_vaccinated_averts_exactly_nothing_and_one_person_something():
    drawn = {"effectiveness_se": 0.1, "multiplier": (1.7, 2.7, 4.5)}
    assert_array_equal(totals(100, coverage=np.zeros(4), **drawn)[:, 1:], 0)
    one_person = np.full(4, 1 / FIXED.population)
    assert (totals(100, coverage=one_person, **drawn)[:, 1:] > 0).all()


@pytest.mark.filterwarnings("error")
def test_a_season_with_no_illness_or_nobody_left_at_risk():
    quiet = outcome_limits(totals(illnesses=np.zeros(4)))
    assert (quiet[:2] == 0).all()
    assert np.isnan(quiet[2:]).all()
    everyone = totals(1, population=1e4, coverage=np.ones(4), effectiveness=1)[0, 1:, 0]
    assert (everyone[:4] <= 1e4).all()
    assert np.isnan(everyone[4])


def test_half_of_a_months_doses_protect_in_the_next():
    newly, lagged = monthly_uptake(np.array([0.25, 0.75, 0.75]))
    assert (newly.tolist(), lagged.tolist()) == ([0.25, 0.5, 0], [0.125, 0.375, 0.25])
