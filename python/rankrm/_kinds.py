"""The kinds of value that a word or a message comes in, so that answers go back in the same kind."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from . import _sage
from ._errors import InputError
from ._numbers import Json, array_of, is_array, listed, numbers_in

# A list, bytes, a NumPy array or one of SageMath's objects: whichever the caller used.
InKind = Any
Container = Literal["list", "bytes", "numpy", "sage"]
Spelling = Literal["coordinates", "packed", "expression"]


class Scalars(NamedTuple):
    """What conversions need to know of a code's field."""

    characteristic: int
    degree: int
    sage: _sage.Field | None


class Kind(NamedTuple):
    """How a caller holds values. `flat` is one value for each element, and otherwise a row or column is."""

    scalars: Scalars
    container: Container
    flat: bool

    @property
    def own(self) -> _sage.Field | None:
        """The field of SageMath's whose elements stand for the code's, if any."""
        return self.scalars.sage if self.container in ("list", "sage") else None

    @property
    def spelling(self) -> Spelling:
        """How the command must write elements."""
        if not self.flat or self.own:
            return "coordinates"
        return "packed" if self.scalars.characteristic else "expression"

    def matrix(self, rows: list[Json]) -> InKind:
        """Read rows of numbers, or one list of them."""
        if self.container == "numpy":
            return array_of(rows)
        if self.container == "sage":
            return _sage.over_prime_field(rows, self.scalars.characteristic)
        return numbers_in(rows)

    def elements(self, values: list[Json]) -> InKind:
        """Read a list of elements."""
        if self.own:
            return self.own.vector(values) if self.container == "sage" else self.own.elements(values)
        if self.container == "bytes":
            return bytes(values)
        if not self.flat or self.scalars.degree == 1:
            return self.matrix(values)
        if self.spelling == "packed":
            return array_of(values) if self.container == "numpy" else numbers_in(values)
        return sys.modules["numpy"].array(values, dtype=object) if self.container == "numpy" else values

    def word(self, values: list[Json]) -> InKind:
        """Read a word, which the command writes in the form in which it came."""
        return self.elements(values) if self.flat else self.matrix(values)


def _is_row(value: object) -> bool:
    return isinstance(value, (list, tuple)) or is_array(value) or _sage.owns(value) and hasattr(value, "dot_product")


def take(value: InKind, scalars: Scalars) -> tuple[Kind, list[Json]]:
    """Return the kind of a word or a message, and its values as lists that `dump` can write."""
    container: Container = "list"
    if isinstance(value, list):
        pass
    elif isinstance(value, (bytes, bytearray)):
        if not 0 < scalars.characteristic ** scalars.degree <= 256:
            raise InputError("bytes are for finite fields of at most 256 elements")
        container, value = "bytes", list(value)
    elif _sage.owns(value) and (_sage.is_matrix(value) or _is_row(value)):
        own = scalars.sage and not _sage.is_matrix(value)
        container, value = "sage", list(value) if own else _sage.plain(value, scalars.characteristic)
    elif hasattr(value, "__array__") and hasattr(value, "shape") and value.shape:
        container, value = "numpy", listed(sys.modules["numpy"].asanyarray(value))
    elif isinstance(value, Sequence) and not isinstance(value, str):
        value = list(value)
    else:
        raise InputError(f"expected a matrix or a vector, not a value of type {type(value).__name__}")
    kind = Kind(scalars, container, not value or not _is_row(value[0]))
    if kind.flat and kind.own:
        value = list(map(kind.own.coordinates, value))
    elif container == "list" and scalars.characteristic and "sage.all" in sys.modules:
        value = _sage.lifted(value, scalars.characteristic)
    return kind, value
