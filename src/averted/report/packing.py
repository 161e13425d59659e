"""The data that the page's scripts read, by column and with each repeated text stored once."""

import math
from collections.abc import Hashable, Sequence
from datetime import date
from typing import Any

from averted.presentation.blocks import Figure, Table
from averted.presentation.marts import Data

# Every other float is an estimate.
_COUNTS = {"observed", "cases", "reference_cases", "amount"}


def pack_block(block: Figure | Table, is_coarse: bool) -> dict[str, Any]:
    packed: dict[str, Any] = {"title": block.title, "columns": _pack_data(block.data, is_coarse)}
    if isinstance(block, Figure):
        return packed | {"spec": block.spec, "choices": [each.column for each in block.choices]}
    if block.choice is None:
        return packed | {"choices": []}
    cells: dict[Hashable, int] = {}
    rows: dict[str, list[list[Any]]] = {}
    for row in block.rows:
        codes = [cells.setdefault(cell, len(cells)) for cell in row.cells]
        rows.setdefault(row.option, []).append([row.kind, *codes])
    # Pairs, since a study's name for a region need not be a safe key of a JavaScript object.
    body = {"cells": list(cells), "rows": list(rows.items())}
    return packed | {"choices": [block.choice.column]} | body


def _pack_data(data: Data, is_coarse: bool) -> list[dict[str, Any]]:
    return [
        {"name": name} | _pack_column(data.column(name), is_coarse and name not in _COUNTS)
        for name in data.columns
    ]


def _pack_column(values: Sequence[Any], is_coarse: bool) -> dict[str, Any]:
    sample = next((value for value in values if value is not None), None)
    if isinstance(sample, float):
        return {"values": [_shortened(value, is_coarse) for value in values]}
    if not isinstance(sample, str | date | bool):
        return {"values": values}
    levels: dict[Any, int] = {}
    codes = [levels.setdefault(value, len(levels)) for value in values]
    if isinstance(sample, date):
        return {"levels": [level and level.isoformat() for level in levels], "values": codes}
    return {"levels": list(levels), "values": codes, "isText": isinstance(sample, str)}


def _shortened(value: float | None, is_coarse: bool) -> float | None:
    """Two decimals; under suppression three digits, since exact estimates can be inverted."""
    if value is None or not math.isfinite(value):
        return None
    short = float(f"{value:.3g}") if is_coarse or abs(value) < 1 else round(value, 2)
    return int(short) if short.is_integer() and abs(short) < 1e15 else short
