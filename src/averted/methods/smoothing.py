"""The course that weekly counts follow, without their week-to-week noise."""

from functools import lru_cache

import numpy as np
from scipy.linalg import solveh_banded

from averted.methods.arrays import Floats

_STIFFNESSES = 3.0 ** np.arange(-4, 6)
# A break in the curve is kept only if it improves the fit by this, in twice the log likelihood.
_COST_OF_A_BREAK = 2


def smoothed(counts: Floats, may_break_at: int) -> Floats:
    """A Whittaker smoother of each row of (series, weeks), on the scale of square roots.

    Generalised cross-validation chooses each row's stiffness, and whether the weeks before
    `may_break_at` are smoothed apart from the rest, so that a step there does not leak across.
    """
    weeks = counts.shape[1]
    roots = np.sqrt(counts + 3 / 8)  # Anscombe's transform evens out a count's variance
    best, best_score = roots.copy(), np.full(len(counts), np.inf)
    for break_at, cost in ((None, 0), (may_break_at, _COST_OF_A_BREAK)):
        for stiffness in _STIFFNESSES:
            bands, freedom = _smoother(weeks, stiffness, break_at)
            course = np.ascontiguousarray(solveh_banded(bands, roots.T, lower=True).T)
            score = ((roots - course) ** 2).sum(axis=1) / freedom**2 * np.exp(cost / weeks)
            is_better = score < best_score
            best[is_better], best_score[is_better] = course[is_better], score[is_better]
    return np.asarray(np.maximum(best, 0) ** 2)


@lru_cache(maxsize=256)
def _smoother(weeks: int, stiffness: float, break_at: int | None) -> tuple[Floats, float]:
    """The lower bands of I + stiffness * D'D (D: second differences), and the residual d.f."""
    penalty = np.full(weeks - 2, stiffness)
    if break_at is not None:
        penalty[max(break_at - 2, 0) : break_at] = 0
    bands = np.array(
        [
            1 + np.convolve(penalty, [1, 4, 1]),
            np.convolve(penalty, [-2, -2, 0]),
            np.convolve(penalty, [1, 0, 0]),
        ]
    )
    return bands, weeks - float(np.trace(solveh_banded(bands, np.eye(weeks), lower=True)))
