"""The dose-cohort model's arrays, against a plain version that follows each week's doses."""

import numpy as np
import pytest

from averted.methods.dose_cohort import Steps, expected_outcomes, people_in_steps

FOREVER = 10**6
LEVELS = np.array([1, 1, 2, 2, 3])


def plain_protected(doses, curves, lags, week):
    """`doses` is (courses, weeks). A curve is a list of (from_week, effectiveness)."""
    protected = moved_on = 0
    for level in (3, 2, 1):
        courses = np.flatnonzero(level == LEVELS)
        leaving = moved_on
        # Those who have waited longest are the ones who have had a later dose.
        for given in range(week - lags[level] + 1):
            cohort = doses[courses, given].sum()
            left = min(leaving, cohort)
            leaving -= left
            for course in courses if cohort else ():
                effectiveness = [e for start, e in curves[course] if start <= week - given][-1]
                protected += doses[course, given] * (1 - left / cohort) * effectiveness
        moved_on = max(moved_on, doses[courses, : max(week - lags[level] + 1, 0)].sum())
    return protected


def random_doses(chance, weeks):
    """No level's running total passes that of the level below."""
    doses = chance.uniform(0, 50, (len(LEVELS), weeks)) * (
        chance.random((len(LEVELS), weeks)) < 0.6
    )
    for level in (2, 3):
        own, below = level == LEVELS, doses[level - 1 == LEVELS].sum(axis=0).cumsum()
        for week in range(weeks):
            room, wanted = below[week] - doses[own, :week].sum(), doses[own, week].sum()
            doses[own, week] *= min(1, max(room, 0) / wanted) if wanted else 0
    return doses


@pytest.mark.parametrize("seed", range(25))
def test_the_arrays_agree_with_following_each_cohort(seed):
    chance = np.random.default_rng(seed)
    weeks, earlier, population = 30, int(chance.integers(0, 6)), 4000
    lags = {level: int(chance.integers(0, 4)) for level in (1, 2, 3)}
    curves = [
        [(lags[level] + later, chance.uniform(-0.2, 0.95)) for later in (0, *sorted(ends))]
        for level in LEVELS
        for ends in [chance.choice(np.arange(1, 20), chance.integers(0, 4), replace=False)]
    ]
    steps = [
        (course, lags[LEVELS[course]], start, end, effectiveness)
        for course, curve in enumerate(curves)
        for (start, effectiveness), (end, _) in zip(curve, [*curve[1:], (FOREVER, 0)], strict=True)
    ]
    *places, effectiveness = map(np.array, zip(*steps, strict=True))
    doses = np.array([random_doses(chance, weeks) for _ in range(3)])
    observed = chance.poisson(20, (3, weeks - earlier))

    weights = np.ones((len(steps), weeks - earlier))
    people = people_in_steps(doses.cumsum(axis=2), LEVELS, Steps(*places, weights), top_level=3)
    expected = expected_outcomes(observed, people / population, effectiveness[:, None])[..., 0]

    plain = [
        [plain_protected(own, curves, lags, t) for t in range(earlier, weeks)] for own in doses
    ]
    assert expected == pytest.approx(observed / (1 - np.array(plain) / population), rel=1e-9)
