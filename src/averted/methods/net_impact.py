"""A prediction interval for a total of expected minus observed, with no floor.

The primary fit is linearised, y_t = mu_t + sqrt(mu_t) * e_t, and the Pearson residuals e_t are
taken to follow an AR(1) process. For a given autocorrelation, generalised least squares gives a
Student-t distribution for the total. The autocorrelation is integrated over a grid, and the age
groups' draws are joined by the correlation of their residuals.

Noise in the reference's own counts flattens the slope, and far more once the series are whitened.
So the coefficients are fitted to the smoothed reference. What smoothing removed is its "roughness".
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaincinv, ndtri

from averted.methods.arrays import Flags, Floats
from averted.methods.quantiles import limits
from averted.methods.regression import FEWEST_WEEKS, Fault, Fits, fit_together, log_reference
from averted.methods.sampling import uniforms
from averted.methods.smoothing import smoothed

DRAWS = 4000

# Evenly spaced in arcsin, which is Jeffreys' prior for an autocorrelation. A flat prior gives too
# little weight to values near 1, which a short series cannot rule out.
_AUTOCORRELATIONS = np.sin(np.linspace(np.arcsin(-0.5), np.arcsin(0.95), 25))
# A group whose cases clearly follow this share of the reference's roughness is fitted unsmoothed.
_SHARED_ROUGHNESS = 0.8


@dataclass(frozen=True)
class Series:
    """Each array is (series, weeks). Cases are `expected`, plus `roughness`, plus noise."""

    log_reference: Floats
    observed: Floats
    expected: Floats
    roughness: Floats

    def part(self, rows: NDArray[np.intp], weeks: slice) -> "Series":
        return Series(*(values[rows, weeks] for values in vars(self).values()))


@dataclass(frozen=True)
class Deviates:
    """The random numbers, which every region shares: (draws,), and (groups, draws) for `normal`."""

    grid_position: Floats
    t_scale: Floats
    normal: Floats


def deviates(seed: int, groups: int, calibration_weeks: int) -> Deviates:
    freedom = max(calibration_weeks - 2, 1)
    chi_square = 2 * gammaincinv(freedom / 2, uniforms(seed, DRAWS, "net", "variance"))
    normal = [uniforms(seed, DRAWS, "net", "group", str(group)) for group in range(groups)]
    return Deviates(
        uniforms(seed, DRAWS, "net", "autocorrelation"),
        np.sqrt(freedom / chi_square),
        ndtri(np.array(normal)),
    )


def placebo_starts(calibration_weeks: int) -> list[int]:
    """Pretended starts at a half, two thirds and five sixths of the calibration period.

    Each leaves enough weeks before it for a fit, and two after it.
    """
    starts = {max(calibration_weeks * sixths // 6, FEWEST_WEEKS) for sixths in (3, 4, 5)}
    return sorted(start for start in starts if start <= calibration_weeks - 2)


def net_impact(reference: Floats, cases: Floats, weights: Floats, random: Deviates) -> Floats:
    """Fit the weeks before those that `weights` covers, and give the estimate and its limits.

    `reference` is (regions, weeks), `cases` is (regions, groups, weeks) and `weights` is (regions,
    outcomes, groups, analysis weeks). Returns (3, regions, outcomes, groups + 1), NaN for a group
    that is not estimable. The last is the total of those that are.
    """
    regions, outcomes, groups, analysis_weeks = weights.shape
    before = slice(cases.shape[2] - analysis_weeks)
    after = slice(before.stop, None)
    x, y = np.repeat(reference, groups, axis=0), cases.reshape(regions * groups, -1)
    fits = fit_together(x[:, before], y[:, before])
    is_estimable = (fits.fault == Fault.NONE).reshape(regions, groups)
    result = np.full((3, regions, outcomes, groups + 1), np.nan)
    if not is_estimable.any():
        return result
    course = np.repeat(smoothed(reference, before.stop), groups, axis=0)
    series = _along_course(x, y, course, fits, before)
    differences = (fits.expected(x) - y)[:, after]

    for region in np.flatnonzero(is_estimable.any(axis=1)):
        kept = is_estimable[region]
        rows, own_weights = region * groups + np.flatnonzero(kept), weights[region][:, kept]
        averted = (own_weights * differences[rows]).sum(axis=-1)
        estimate = np.column_stack([averted, averted.sum(axis=1)])
        lower, upper = _limits(
            series.part(rows, before), series.part(rows, after), own_weights, random
        )
        # The estimate is the ordinary fit's, so an interval centred by another fit could miss it.
        figures = [estimate, np.minimum(lower, estimate), np.maximum(upper, estimate)]
        result[:, region][..., np.append(kept, True)] = figures
    return result


def _along_course(
    reference: Floats, cases: Floats, course: Floats, ordinary: Fits, before: slice
) -> Series:
    """Fit each series to the smoothed reference, and add the roughness back as a linear term."""
    fits = fit_together(course[:, before], cases[:, before])
    is_shared = _shares_roughness(
        reference[:, before], cases[:, before], course[:, before], ordinary
    )
    is_smoothed = ((fits.fault == Fault.NONE) & ~is_shared)[:, None]
    expected = np.where(is_smoothed, fits.expected(course), ordinary.expected(reference))
    roughness = fits.slope[:, None] * expected * (reference - course) / np.maximum(course, 0.25)
    regressor = log_reference(np.where(is_smoothed, course, reference))
    return Series(regressor, cases, expected, np.where(is_smoothed, roughness, 0))


def _shares_roughness(reference: Floats, cases: Floats, course: Floats, ordinary: Fits) -> Flags:
    """Whether a group shares the reference's ups and downs, as when reports come in batches."""
    smooth = np.maximum(ordinary.expected(course), 1e-12)
    predicted = ordinary.expected(reference) - smooth
    information = np.maximum((predicted**2 / smooth).sum(axis=1), 1e-100)
    share = (predicted * (cases - smooth) / smooth).sum(axis=1) / information
    return np.asarray(share - 2 * np.sqrt(ordinary.dispersion / information) > _SHARED_ROUGHNESS)


def _limits(calibration: Series, analysis: Series, weights: Floats, random: Deviates) -> Floats:
    """95% limits for the sum over weeks of weight * (cases without vaccination - observed).

    `weights` is (outcomes, groups, analysis weeks): 1 for cases, a risk for a severe outcome, and
    0 where a group has no part in the outcome. The analysis follows the calibration directly.
    Returns (2, outcomes, groups + 1), with the total of the groups last.
    """
    rho = _AUTOCORRELATIONS
    groups, weeks = calibration.observed.shape
    root = np.sqrt(np.maximum(calibration.expected, 1e-12))
    residuals = (calibration.observed - calibration.expected - calibration.roughness) / root
    centre = calibration.log_reference.mean(axis=1, keepdims=True)
    design = np.stack([root, root * (calibration.log_reference - centre)], axis=1)

    # Axes: g group, k autocorrelation, i and j coefficient, t week, o outcome.
    white_design, white_residuals = _whiten(design), _whiten(residuals)
    information = np.einsum("gikt,gjkt->gkij", white_design, white_design)
    information *= 1 + 1e-12 * np.eye(2)  # keeps a fit that rests on one week invertible
    inverse = np.linalg.inv(information)
    shift = np.einsum("gkij,gjkt,gkt->gki", inverse, white_design, white_residuals)
    innovations = white_residuals - np.einsum("gki,gikt->gkt", shift, white_design)
    squares = np.maximum((innovations**2).sum(axis=-1), 1e-300)
    log_posterior = (
        np.log(1 - rho**2) - np.linalg.slogdet(information)[1] - (weeks - 2) * np.log(squares)
    ) / 2
    posterior = np.exp(log_posterior - log_posterior.max(axis=1, keepdims=True))
    posterior /= posterior.sum(axis=1, keepdims=True)

    # `reach` is how much of a week's innovation ends up in the total, through all later weeks.
    loading = weights * np.sqrt(analysis.expected)
    reach, future_variance = np.zeros((2, *loading.shape[:2], len(rho)))
    for week in reversed(range(loading.shape[2])):
        reach = loading[:, :, week, None] + rho * reach
        future_variance += reach**2
    carried = rho * reach
    weighted = weights * analysis.expected
    gradient = np.stack([weighted, weighted * (analysis.log_reference - centre)], axis=-1).sum(2)
    leverage = gradient[:, :, None] - carried[..., None] * design[None, :, None, :, -1]
    fit_variance = np.einsum("ogki,gkij,ogkj->ogk", leverage, inverse, leverage)
    variance = np.maximum(future_variance + fit_variance, 1e-300)
    scale = np.sqrt(squares / (weeks - 2) * variance)

    # The coefficients' uncertainty is applied on the log scale, as in the fit. On a linear scale, a
    # far extrapolation could expect negative cases. Each week's own noise is added linearly.
    expected, observed = weighted.sum(axis=-1), (weights * analysis.observed).sum(axis=-1)
    per_expected = 1 / np.maximum(expected, 1e-300)[..., None]
    fit_middle = np.einsum("ogi,gki->ogk", gradient, shift)
    fit_scale = scale * fit_variance / variance
    noise_middle = (weights * analysis.roughness).sum(axis=-1, keepdims=True) + carried * (
        residuals[:, -1, None] - np.einsum("gi,gki->gk", design[..., -1], shift)
    )
    on_grid = np.array(
        [fit_middle * per_expected, fit_scale * per_expected, noise_middle, scale - fit_scale]
    )

    typical = np.einsum("gk,gkt->gt", posterior, innovations)
    student = _correlate(typical, random.normal[:groups]) * random.t_scale
    totals = np.empty((len(weights), groups + 1, len(random.t_scale)))
    for group in range(groups):
        drawn = np.searchsorted(posterior[group].cumsum()[:-1], random.grid_position)
        log_middle, log_scale, middle, spread = on_grid[:, :, group].take(drawn, axis=-1)
        growth = np.exp(np.minimum(log_middle + log_scale * student[group], 100))
        without = expected[:, group, None] * growth + middle + spread * student[group]
        totals[:, group] = np.maximum(without, 0) - observed[:, group, None]
    totals[:, groups] = totals[:, :groups].sum(axis=1)
    return np.asarray(limits(totals))


def _whiten(series: Floats) -> Floats:
    """The Prais-Winsten transform at each autocorrelation: (..., weeks) to (..., grid, weeks)."""
    rho = _AUTOCORRELATIONS[:, None]
    values = series[..., None, :]
    first = np.sqrt(1 - rho**2) * values[..., :1]
    return np.concatenate([first, values[..., 1:] - rho * values[..., :-1]], axis=-1)


def _correlate(innovations: Floats, normal: Floats) -> Floats:
    """Standard normal draws with the correlation that the groups' innovations have."""
    unit = innovations / np.maximum(np.linalg.norm(innovations, axis=1, keepdims=True), 1e-150)
    correlation = np.einsum("gt,ht->gh", unit, unit) * (1 - 1e-9)  # shrunk to stay factorable
    np.fill_diagonal(correlation, 1)
    return np.asarray(np.einsum("gh,hd->gd", np.linalg.cholesky(correlation), normal))
