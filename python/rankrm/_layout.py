"""A word as a list of elements' coordinates, and as a matrix. `stack` words lie one above another in that."""

from __future__ import annotations

from ._numbers import Json


def columns_of(rows: list[Json], stack: int) -> list[Json]:
    """Return the coordinates of each element of a matrix."""
    height = len(rows) // stack
    return [list(column) for top in range(0, len(rows), height) for column in zip(*rows[top:top + height])]


def rows_of(columns: list[Json], stack: int) -> list[Json]:
    """Undo `columns_of`."""
    width = len(columns) // stack
    return [list(row) for start in range(0, len(columns), width) for row in zip(*columns[start:start + width])]
