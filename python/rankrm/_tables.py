"""Parity for a table of numbers, and its repair. The table goes to the command as CSV.

An array of floats goes as .npy instead, so that the command alone decides which number a float stands for.
"""

from __future__ import annotations

import contextlib
import importlib
import io
import math
import numbers
import re
import sys
import tempfile
import warnings
from decimal import Decimal
from pathlib import Path

from . import _command, _sage
from ._child import Call
from ._errors import InputError, TooFarError
from ._kinds import InKind, Scalars, take
from ._numbers import Number, is_number, listed, number, spell

_RATIONALS = Scalars(characteristic=0, degree=1, sage=None)
_NPY = b"\x93NUMPY"
_MISSING = "NaN"
_INFINITIES: dict[object, str] = {math.inf: "inf", -math.inf: "-inf"}
# A cell, and the comma or line end after it. The csv module cannot read a number of 131,072 digits.
_CELL = re.compile(r'("(?:[^"]|"")*"|[^,\n]*)([,\n])')


def protect(table: InKind, rank: int) -> bytes:
    """Return the parity that lets `repair` undo damage of this rank, such as that many overwritten lines.

    The table is a list of rows, a NumPy array or a SageMath matrix over ZZ or QQ. The parity is the
    content of a parity file.
    """
    with tempfile.TemporaryDirectory() as folder:
        parity = Path(folder, "parity")
        call = Call(("protect", f"--rank={rank}", "--quiet", "-o", str(parity)))
        output = _command.run(call, _npy(table) or _csv(_texts(_rows(table)[1])))
        if output.notes:
            warnings.warn(output.notes, stacklevel=2)
        return parity.read_bytes()


def repair(table: InKind, parity: bytes, *, exact: bool = False) -> InKind:
    """Return the table that was protected, in the kind of the damaged one, or raise TooFarError.

    A cell that is None or NaN is missing. With None for the table, return as lists a matrix whose rank is
    at most the parity's, from its parity alone. With `exact`, a cell of the right value also gets back its
    spelling, as "27.70" does from "27.7".
    """
    options = ["--zero"] if table is None else ["--exact", "--keep-dialect"] if exact else []
    if array := _npy(table):
        # If the array's type cannot hold the answer, CSV can. Any other fault is met again there.
        with contextlib.suppress(InputError):
            return _load(_repaired(array, parity, options))
    container, rows = ("list", []) if table is None else _rows(table)
    before = _texts(rows)
    reply = _repaired(_csv(before), parity, options)
    if reply.startswith(_NPY):  # With no table, the command writes what was protected.
        reply = _csv(_texts(listed(_load(reply))))

    # A cell that was right keeps its text, and so stays the caller's own object.
    types = {type(cell) for row in rows for cell in row}
    repaired, changed = [], []
    for i, texts in enumerate(_split(reply.decode())):
        old, row = (before[i], rows[i][:len(texts)]) if i < len(rows) else ([], [])
        for j, text in enumerate(texts if texts != old else ()):
            if [text] != old[j:j + 1]:
                row[j:j + 1] = [_value(text, types)]
                changed.append((i, j))
        repaired.append(row)
    if container == "sage":
        return _sage.rational_matrix(repaired, like=table)
    return _array(repaired, changed, like=table) if container == "numpy" else repaired


def _repaired(table: bytes, parity: bytes, options: list[str]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "parity"), Path(folder, "table")
        source.write_bytes(parity)
        call = Call(("repair", "--parity", str(source), "--quiet", "-o", str(target), *options))
        try:
            output = _command.run(call, table)
        except InputError as error:
            raise InputError(str(error).replace(str(source), "the parity")) from None
        if output.too_far:
            raise TooFarError(output.notes.replace(str(source), "the parity"), proved=True)
        return target.read_bytes()


def _npy(table: InKind) -> bytes | None:
    """Return the .npy file of a matrix of floats, with NaN for what is masked, or None for any other table."""
    if not hasattr(table, "__array__") or _sage.owns(table):
        return None
    numpy = sys.modules["numpy"]
    array = numpy.asanyarray(table)
    if array.ndim != 2 or array.dtype.kind != "f" or array.dtype.itemsize > 8 or not array.size:
        return None
    file = io.BytesIO()
    numpy.save(file, numpy.ascontiguousarray(numpy.ma.filled(array, math.nan)))
    return file.getvalue()


def _load(npy: bytes) -> InKind:
    array = importlib.import_module("numpy").load(io.BytesIO(npy))
    return array.reshape(-1, array.shape[-1])


def _rows(table: InKind) -> tuple[str, list[list[object]]]:
    kind, rows = take(table, _RATIONALS)
    if kind.flat or not all(hasattr(row, "__len__") and not isinstance(row, str) for row in rows):
        raise InputError("a table is a list of rows, or an array with two axes")
    return kind.container, [list(row) for row in rows]


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return '"' + cell.replace('"', '""') + '"'
    # An infinity is text to the command, and so a missing cell if it was a number.
    if isinstance(cell, (numbers.Real, Decimal)) and cell in _INFINITIES:
        return _INFINITIES[cell]
    return spell(cell) or _MISSING


def _texts(rows: list[list[object]]) -> list[list[str]]:
    return [list(map(_text, row)) for row in rows]


def _csv(texts: list[list[str]]) -> bytes:
    return "".join(",".join(row) + "\n" for row in texts).encode()


def _split(csv: str) -> list[list[str]]:
    rows: list[list[str]] = [[]]
    for cell, end in _CELL.findall(csv if csv.endswith("\n") else csv + "\n"):
        rows[-1].append(cell)
        if end == "\n":
            rows.append([])
    return rows[:-1]


def _exact(cell: object) -> Number | str:
    text = _text(cell)
    return number(text) if is_number(text) else text


def _value(text: str, types: set[type]) -> object:
    """Read a cell as a type that the damaged table has, if one holds it exactly."""
    if text.startswith('"'):
        return text[1:-1].replace('""', '"')
    if text == _MISSING:
        return None
    if not is_number(text):
        return float(text) if text in ("inf", "-inf") else text
    for candidate in int, Decimal, float:
        with contextlib.suppress(ValueError, ArithmeticError):
            if candidate in types and _exact(value := candidate(text)) == number(text):
                return value
    return number(text)


def _array(rows: list[list[object]], changed: list[tuple[int, int]], like: InKind) -> InKind:
    """Return rows with an array's dtype, if that holds the changed cells exactly, and otherwise as objects."""
    numpy = sys.modules["numpy"]
    objects = numpy.array(rows, dtype=object)
    with contextlib.suppress(TypeError, ValueError, OverflowError), numpy.errstate(all="ignore"):
        typed = objects.astype(numpy.asarray(like).dtype)
        if all(_exact(listed(typed[place][None])[0]) == _exact(objects[place]) for place in changed):
            return typed
    return objects
