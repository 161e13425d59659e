"""The 95% limits of a set of draws, which take much of a simulation's time."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from averted.methods.arrays import Floats

LIMITS = (0.025, 0.975)

_VALUES_AT_ONCE = 16_000


def limits(draws: Floats) -> Floats:
    """The 2.5% and 97.5% quantiles along the last axis: (..., draws) to (2, ...).

    They equal `np.quantile`'s, in a fraction of its time: numpy sorts faster than it selects.
    """
    rows = draws.reshape(-1, draws.shape[-1])
    neighbours, fractions = _order_statistics(rows.shape[1])
    picked = np.sort(rows).take(neighbours, axis=1)
    low, high = picked[:, :2], picked[:, 2:]
    result: Floats = low + fractions * (high - low)
    return result.T.reshape(2, *draws.shape[:-1])


class WeeklySummary:
    """Fills `out`, (3, regions, weeks), with the mean and limits of each week's (regions, draws).

    Weeks with few rows are gathered into one batch, since `limits` is quickest on many rows.
    """

    def __init__(self, out: Floats) -> None:
        self._unfilled = out
        self._waiting: list[Floats] = []

    def add(self, draws: Floats) -> None:
        """The caller must leave `draws` unchanged."""
        self._waiting.append(draws)
        weeks = len(self._waiting)
        if weeks * draws.size >= _VALUES_AT_ONCE or weeks == self._unfilled.shape[2]:
            waiting = np.stack(self._waiting, axis=1) if weeks > 1 else draws[:, None]
            self._unfilled[0, :, :weeks] = waiting.mean(axis=2)
            self._unfilled[1:, :, :weeks] = limits(waiting)
            self._unfilled, self._waiting = self._unfilled[:, :, weeks:], []


@cache
def _order_statistics(draws: int) -> tuple[NDArray[np.int64], Floats]:
    """The positions just below each limit, then just above, and how far between them it lies."""
    fractions, below = np.modf(np.multiply(LIMITS, draws - 1))
    positions = np.array([below, np.minimum(below + 1, draws - 1)])
    return positions.ravel().astype(np.int64), fractions
