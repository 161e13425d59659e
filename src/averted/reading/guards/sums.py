"""Which of some labels is the sum of others, judged by their numbers alone."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

TOLERANCE, SHARE_OF_KEYS = 0.01, 0.9
# With up to so many possible parts, every choice of them is tried.
_MOST_TRIED = 10
_MOST_FITTED = 300
_MOST_TOTALS = 12
# Many files leave out rows of zero. Beside this many, a missing row is rather one not reported.
SURELY_NOT_ZERO = 10
_LEAST_TRUE_SUMS = 8
# Among more labels than this, some of them can add up to another by chance.
_FEW_OTHERS = 3
_LEAST_SUM_AMONG_MANY = 50
_NEAR, _SHARE_NEAR = 0.1, 0.75


class Sum(NamedTuple):
    total: int
    parts: list[int]
    keys: int
    # Whether the total rises and falls with the sum, and not just with any one part.
    follows_parts: bool


def find_sum(amounts: Floats, has_row: NDArray[np.bool_], least_keys: int) -> Sum | None:
    """Both arrays are (keys, labels). An amount is NaN where it is blank, and 0 with no row.

    A total equals the sum of two or more others, within 1%, in 90% of the keys that are not zero.
    """
    known = np.nan_to_num(amounts)
    sizes = known.sum(axis=0)
    for total in np.argsort(-sizes, kind="stable")[:_MOST_TOTALS]:
        own = known[:, total : total + 1]
        filled = own[:, 0] > 0
        if not filled.any():
            break
        fits_inside = (known[filled] <= own[filled] * (1 + TOLERANCE)).mean(axis=0) >= SHARE_OF_KEYS
        others = (sizes > 0) & (np.arange(len(sizes)) != total)
        choices = _choices(known[filled], own[filled, 0], np.flatnonzero(fits_inside & others))
        sums = known @ choices
        is_equal = abs(own - sums) <= TOLERANCE * abs(own)
        is_unknown = np.isnan(amounts[:, [total]]) | (np.isnan(amounts) @ choices > 0)
        agreeing = is_equal & (own != 0)
        # A total, or its parts, may be given in only some weeks or regions. Small counts can show
        # that too, once enough keys have added up two parts rightly.
        is_shown = (agreeing & ((known > 0) @ choices >= 2)).sum(axis=0) >= _LEAST_TRUE_SUMS
        is_unknown |= ~has_row[:, [total]] & (is_shown | (sums >= SURELY_NOT_ZERO))
        is_unknown |= (has_row @ choices == 0) & (is_shown | (own >= SURELY_NOT_ZERO))
        keys = (agreeing | ~(is_equal | is_unknown)).sum(axis=0)
        fitting = np.flatnonzero((keys >= least_keys) & (agreeing.sum(0) >= SHARE_OF_KEYS * keys))
        for choice in sorted(fitting, key=lambda choice: abs(own[:, 0] - sums[:, choice]).sum()):
            parts, rows = np.flatnonzero(choices[:, choice]), agreeing[:, choice]
            is_one_of_many = others.sum() > max(len(parts), _FEW_OTHERS)
            follows = _judge(own[rows], known[rows][:, parts], is_one_of_many)
            if follows is not None:
                return Sum(int(total), parts.tolist(), int(keys[choice]), follows)
    return None


def find_near_sum(amounts: Floats, least_keys: int) -> int | None:
    """A label that follows all others together, as a total does that is rounded or holds more."""
    known = np.nan_to_num(amounts)
    if known.shape[1] < 3:
        return None
    total = int(known.sum(axis=0).argmax())
    own, parts = known[:, [total]], np.delete(known, total, axis=1)
    rows = (own[:, 0] >= _LEAST_SUM_AMONG_MANY) & (parts.sum(axis=1) > 0)
    own, parts = own[rows], parts[rows]
    rest = parts.sum(axis=1, keepdims=True)
    if len(own) < least_keys or own.sum() < (1 - TOLERANCE) * rest.sum():
        return None
    error = abs(own - rest * own.sum() / rest.sum()).sum()
    error_of_one = abs(own - parts * own.sum() / np.maximum(parts.sum(axis=0), 1e-9)).sum(0).min()
    is_near = (abs(own - rest) <= _NEAR * own).mean() >= _SHARE_NEAR
    return total if is_near and 2 * error + len(own) / 2 < error_of_one else None


def _choices(known: Floats, own: Floats, candidates: NDArray[np.intp]) -> Floats:
    """The sets of two or more candidates that are worth trying, as (labels, sets) of 0 and 1."""
    count = len(candidates)
    if count <= _MOST_TRIED:
        picks = (np.arange(2**count) >> np.arange(count)[:, None]) & 1
    else:
        picks = np.ones((count, 2), int)
        if count <= _MOST_FITTED:
            from scipy.optimize import nnls

            weights, _ = nnls(known[:, candidates], own, maxiter=100 * count)
            picks[:, 1] = weights > 0.5
    picks = picks[:, picks.sum(axis=0) >= 2]
    choices = np.zeros((known.shape[1], picks.shape[1]))
    choices[candidates] = picks
    return choices


def _judge(own: Floats, parts: Floats, is_one_of_many: bool) -> bool | None:
    """Whether a label follows the sum that it equals; None if it may well equal it by chance."""
    error = abs(own[:, 0] - parts.sum(axis=1)).sum()
    # Men may equal women, and then also women and the few of unknown sex.
    if 2 * error >= abs(own - parts).sum(axis=0).min():
        return None
    # Places keep their proportions, so one of many sums will stay near the largest place. A true
    # total is much nearer to its sum than to a fixed multiple of one part.
    scaled = parts * own.sum() / np.maximum(parts.sum(axis=0), 1e-9)
    error_of_one = abs(own - scaled).sum(axis=0).min()
    is_nearer = 4 * error <= error_of_one + 1e-9 * own.sum()
    if is_one_of_many and not (is_nearer and own.sum() >= _LEAST_SUM_AMONG_MANY):
        return None
    return bool(4 * error + len(own) / 2 < error_of_one)
