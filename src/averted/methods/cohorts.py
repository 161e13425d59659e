"""Who has been infected and who vaccinated, advanced a week at a time.

State is (regions, draws). Every operation is elementwise, so a region's result does not depend on
the regions beside it.
"""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from averted.methods.arrays import Floats
from averted.methods.protection import Changes, Curve, changes

# Used in place of a denominator of zero. The share is then clipped to 0 or 1.
_NOBODY = 1e-9


class History:
    """A weekly quantity's latest values, as far back as any curve looks."""

    def __init__(self, longest_lag: int) -> None:
        self._values: deque[Floats] = deque(maxlen=longest_lag + 1)

    def append(self, value: Floats) -> None:
        self._values.appendleft(value)

    def accumulate(self, amount: Floats) -> None:
        self.append(self._values[0] + amount if self._values else amount)

    def back(self, weeks: int) -> Floats | None:
        """The value so many weeks before the latest, or None before the first."""
        return self._values[weeks] if weeks < len(self._values) else None

    def add_weighted(self, total: Floats, curve: Changes) -> None:
        """Add each week's cohort times the curve's level to `total`. Needs running totals."""
        for lag, change in curve:
            if lag < len(self._values):
                total += self._values[lag] * change


class Uptake:
    """Splits each week's first doses between people who have been infected and those who have not.

    q_t = clip((I_t - B_{t-1}) / (N - D_t), 0, 1)        B_t = B_{t-1} + q_t * d_t
    """

    def __init__(self, population: Floats, doses: Floats, draws: int, longest_lag: int) -> None:
        """`population` is (regions,) and `doses` is (regions, products, weeks)."""
        self._doses = doses
        self._all_doses = sum(doses.swapaxes(0, 1), np.zeros((len(doses), doses.shape[2])))
        unvaccinated = population[:, None] - self._all_doses.cumsum(axis=1)
        self._per_unvaccinated = 1 / np.maximum(unvaccinated, _NOBODY)
        self._has_begun = self._all_doses.any(axis=0).cumsum() > 0
        self._naive_doses = [History(longest_lag) for _ in range(doses.shape[1])]
        self._both = np.zeros((len(population), draws))
        self.infected = np.zeros_like(self._both)
        self.newly_both = np.zeros_like(self._both)

    def vaccinate(self, week: int) -> None:
        if not self._has_begun[week]:
            return
        share = self.infected - self._both
        share *= self._per_unvaccinated[:, week, None]
        share.clip(0, 1, out=share)
        np.multiply(share, self._all_doses[:, week, None], out=self.newly_both)
        self._both += self.newly_both
        np.subtract(1, share, out=share)
        for product, naive_doses in enumerate(self._naive_doses):
            naive_doses.accumulate(share * self._doses[:, product, week, None])

    def add_vaccine_protected(self, total: Floats, products: Sequence[Changes]) -> None:
        """Add V_t: the doses that reached people never infected, times their protection now."""
        for naive_doses, curve in zip(self._naive_doses, products, strict=True):
            naive_doses.add_weighted(total, curve)


@dataclass(frozen=True)
class Waning:
    """Protection by weeks since an infection, and the least that a later vaccination leaves."""

    own: Curve
    once_vaccinated: float


class WaningInfections:
    """The people whom an earlier infection still protects, with and without vaccination.

    Doses take the same share of every unvaccinated cohort, so the part of a cohort that is still
    unvaccinated is a product of those shares, kept here as a running sum of logarithms.
    """

    def __init__(self, waning: Waning, shape: tuple[int, ...]) -> None:
        own = {0: np.zeros(shape[-1]), **waning.own}
        boosted = {week: np.maximum(level, waning.once_vaccinated) for week, level in own.items()}
        self._own, self._boosted = changes(own), changes(boosted)
        self._infections, self._infected, self._counterfactual, self._log_missed = (
            History(max(own)) for _ in range(4)
        )
        self._log_missed_now = np.zeros(shape)
        self._unvaccinated = {week: np.zeros(shape) for week in own}  # infected that long or more

    def vaccinate(self, newly_both: Floats) -> None:
        missed = 1 - newly_both / np.maximum(self._unvaccinated[0], _NOBODY)
        missed.clip(1e-30, 1, out=missed)
        self._log_missed_now = self._log_missed_now + np.log(missed)
        for pool in self._unvaccinated.values():
            pool *= missed

    def infect(self, infections: Floats, counterfactual: Floats) -> None:
        self._infections.append(infections)
        self._infected.accumulate(infections)
        self._counterfactual.accumulate(counterfactual)
        self._log_missed.append(self._log_missed_now)
        for lag, pool in self._unvaccinated.items():
            cohort, log_missed_then = self._infections.back(lag), self._log_missed.back(lag)
            if cohort is not None and log_missed_then is not None:
                pool += cohort * np.exp(self._log_missed_now - log_missed_then) if lag else cohort

    def protected(self) -> Floats:
        total = np.zeros_like(self._log_missed_now)
        self._infected.add_weighted(total, self._boosted)
        for (lag, own), (_, boosted) in zip(self._own, self._boosted, strict=True):
            total -= self._unvaccinated[lag] * (boosted - own)
        return total

    def protected_without_vaccination(self) -> Floats:
        total = np.zeros_like(self._log_missed_now)
        self._counterfactual.add_weighted(total, self._own)
        return total
