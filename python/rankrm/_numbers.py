"""Exact numbers to and from the command's JSON."""

from __future__ import annotations

import contextlib
import json
import math
import numbers
import re
import sys
from collections.abc import Iterable, Mapping, Sized
from decimal import Decimal
from fractions import Fraction
from typing import Any, Union, cast

from ._errors import InputError

Number = Union[int, Fraction]
# Values in the command's output. Their shape depends on the call.
Json = Any

_ONLY_INTS = {int}
_NUMBER = re.compile(r"[-+]?(\d+/\d+|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)")


def is_array(value: object) -> bool:
    """Report whether a value is a NumPy array, without importing NumPy."""
    return "numpy" in sys.modules and isinstance(value, sys.modules["numpy"].ndarray)


def listed(array: Any) -> Any:
    """Return a NumPy array as lists."""
    numpy = sys.modules["numpy"]
    if array.dtype.kind == "f" and array.dtype.itemsize != 8 and array.ndim:
        # As a double, the float32 that prints as 0.1 would not.
        plain = numpy.asarray(numpy.ma.filled(array, math.nan))
        return [listed(row) for row in plain] if plain.ndim > 1 else list(plain)
    return (array.astype("u1") if array.dtype.kind == "b" else array).tolist()


def _digits(n: int) -> str:
    # Unlike str, Decimal has no limit on the number of digits.
    return str(Decimal(n))


def _is_numpy(value: object, kind: str) -> bool:
    return "numpy" in sys.modules and isinstance(value, getattr(sys.modules["numpy"], kind))


def is_boolean(value: object) -> bool:
    """Report whether a value is True or False, of Python's or NumPy's."""
    return isinstance(value, bool) or _is_numpy(value, "bool_")


def _float_text(value: Any) -> str | None:
    """Return all the digits of a whole float, the shortest decimal of any other, or None for an infinity."""
    if math.isinf(value):
        return None
    if not math.isnan(value) and value == int(value):
        return _digits(int(value))
    if isinstance(value, float):
        return repr(float(value))
    # What str gives depends on numpy.set_printoptions.
    numpy = sys.modules["numpy"]
    shortest = numpy.format_float_scientific if abs(value) < 1e-4 else numpy.format_float_positional
    return str(shortest(value, trim="-"))


def _is_missing(value: object) -> bool:
    """Report whether a value is None, or what NumPy or pandas has in its place."""
    marks = [("pandas", "NA"), ("pandas", "NaT"), ("numpy.ma", "masked")]
    return value is None or any(value is getattr(sys.modules.get(module), name, None) for module, name in marks)


def spell(value: object) -> str | None:
    """Return the exact text of a number, or None for a missing one."""
    if isinstance(value, numbers.Integral):
        return _digits(int(value))
    if isinstance(value, Fraction):
        return _digits(value.numerator) + ("" if value.denominator == 1 else "/" + _digits(value.denominator))
    if isinstance(value, numbers.Rational):  # SageMath's, SymPy's or gmpy2's
        return str(value)
    if isinstance(value, Decimal):
        if not value.is_infinite():
            return None if value.is_nan() else str(value)
    elif isinstance(value, float) or _is_numpy(value, "floating"):
        if text := _float_text(value):
            return None if text == "nan" else text
    elif _is_numpy(value, "bool_"):
        return "1" if value else "0"
    elif _is_missing(value):
        return None
    raise InputError(f"{value!r:.60}, of type {type(value).__name__}, is not an exact number")


def dump(value: object) -> str:
    """Return the JSON of numbers, strings, and lists, arrays and mappings of them."""
    if isinstance(value, (list, tuple)):
        if set(map(type, value)) == _ONLY_INTS:
            try:
                return str(list(value))
            except ValueError:  # One has too many digits for str.
                pass
        return "[" + ",".join(map(dump, value)) + "]"
    if isinstance(value, str):
        return json.dumps(value)
    if is_array(value) and not _is_missing(value):
        return dump(listed(value))
    if isinstance(value, Mapping):
        return "{" + ",".join(f"{json.dumps(str(key))}:{dump(member)}" for key, member in value.items()) + "}"
    if isinstance(value, Sized) and not _is_missing(value):  # A range, say, or a vector of SageMath's
        with contextlib.suppress(TypeError):  # SageMath's expressions have a length, and no items.
            return dump(list(cast("Iterable[object]", value)))
    text = spell(value)
    return "null" if text is None else f'"{text}"'


def is_number(text: str) -> bool:
    """Report whether `number` can read a text."""
    return _NUMBER.fullmatch(text) is not None


def number(value: int | str) -> Number:
    """Read a number of the command's, which is quoted if it is long or not an integer."""
    if isinstance(value, int):
        return value
    if value.startswith("0x"):  # a long packed element
        return int(value, 16)
    top, _, bottom = value.partition("/")
    exact = Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))
    return exact.numerator if exact.denominator == 1 else exact


def numbers_in(values: list[Json]) -> list[Json]:
    """Read a list of numbers, or nested lists of them."""
    if set(map(type, values)) == _ONLY_INTS:
        return values
    return [numbers_in(value) if isinstance(value, list) else number(value) for value in values]


def array_of(values: list[Json]) -> Any:
    """Read nested lists as an array of int64 if they all fit, and otherwise of ints and Fractions."""
    numpy = sys.modules["numpy"]
    try:
        return numpy.array(values, dtype=numpy.int64)
    except (ValueError, OverflowError):  # A fraction or a long integer, in quotes.
        return numpy.array(numbers_in(values), dtype=object)
