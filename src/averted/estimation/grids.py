"""Between long tables and dense arrays."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyRelation

from averted.methods.arrays import Floats

Row = dict[str, Any]
REGION_WEEK = ("region_index", "week_index")


def rows(relation: DuckDBPyRelation) -> list[Row]:
    """A small table, in an order that does not depend on how it was built."""
    ordered = relation.order(", ".join(f'"{column}"' for column in relation.columns))
    return [dict(zip(relation.columns, row, strict=True)) for row in ordered.fetchall()]


def having(relation: DuckDBPyRelation, **values: str | int) -> DuckDBPyRelation:
    for column, value in values.items():
        relation = relation.filter(ColumnExpression(column) == ConstantExpression(value))
    return relation


def extent(relation: DuckDBPyRelation, indexes: Sequence[str]) -> tuple[int, ...]:
    """The shape of the array that a table's index columns address."""
    (sizes,) = relation.aggregate(
        ", ".join(f"coalesce(max({index}) + 1, 0)" for index in indexes)
    ).fetchall()
    return sizes


def dense(
    relation: DuckDBPyRelation, value: str, indexes: Sequence[str], shape: tuple[int, ...]
) -> Floats:
    """A column laid out by its index columns, with zero where there is no row or no value."""
    columns = relation.select(", ".join([*indexes, f"coalesce({value}, 0) as value"])).fetchnumpy()
    array = np.zeros(shape)
    array[tuple(columns[index] for index in indexes)] = columns["value"]
    return array


def batch(schema: pa.Schema, columns: Mapping[str, Any]) -> pa.RecordBatch:
    """Arrays and single values, broadcast together, as rows. NaN becomes null."""
    arrays = [np.asarray(columns[field.name]) for field in schema]
    shape = np.broadcast_shapes(*(array.shape for array in arrays))
    return pa.record_batch(
        [
            pa.array(np.broadcast_to(array, shape).ravel(), field.type, from_pandas=True)
            if array.ndim
            else pa.repeat(pa.scalar(array.item(), field.type, from_pandas=True), math.prod(shape))
            for array, field in zip(arrays, schema, strict=True)
        ],
        schema=schema,
    )


def streamed(schema: pa.Schema, batches: Iterable[pa.RecordBatch]) -> pa.RecordBatchReader:
    """A table that DuckDB writes as it is computed, so that it is never whole in memory."""
    return pa.RecordBatchReader.from_batches(schema, batches)


def schema(text: str = "", integers: str = "", doubles: str = "") -> pa.Schema:
    """Explicit types, from space-separated names: DuckDB would guess wrong for empty columns."""
    kinds = ((text, pa.string()), (integers, pa.int32()), (doubles, pa.float64()))
    return pa.schema([(name, kind) for names, kind in kinds for name in names.split()])
