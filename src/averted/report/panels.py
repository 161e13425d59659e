"""Leaves out of a chart the panels that suppression has emptied. The download keeps their rows."""

from collections import Counter
from dataclasses import replace

from averted.presentation.blocks import Figure
from averted.presentation.marts import Marts

# Fewer points than this show no course and no relation.
FEWEST_POINTS = 3


def with_estimates(marts: Marts, figure: Figure, column: str = "averted") -> Figure | None:
    """The panels that have an estimate."""
    if not marts.suppresses:
        return figure
    return _keeping(figure, [value is not None for value in figure.data.column(column)], 1)


def with_points(
    marts: Marts, figure: Figure, columns: list[str], fewest: int = FEWEST_POINTS
) -> Figure | None:
    """The panels with enough points above zero in these columns. Zeros alone show no course."""
    if not marts.suppresses:
        return figure
    points = [any(values) for values in zip(*map(figure.data.column, columns), strict=True)]
    return _keeping(figure, points, fewest)


def _keeping(figure: Figure, is_point: list[bool], fewest: int) -> Figure | None:
    data = figure.data
    names = [
        name for name in ("_panel", *(c.column for c in figure.choices)) if name in data.columns
    ]
    panels = list(zip(*map(data.column, names), strict=True)) if names else [()] * len(data)
    points = Counter(panel for panel, counts in zip(panels, is_point, strict=True) if counts)
    is_drawn = [points[panel] >= fewest for panel in panels]
    if all(is_drawn):
        return figure
    if not any(is_drawn):
        return None
    data = data.with_column("_is_drawn", is_drawn)
    return replace(
        figure,
        caption=f"{figure.caption} A panel with too little to show is left out.",
        data=data,
        choices=tuple(menu.among(data.drawn()) for menu in figure.choices),
    )
