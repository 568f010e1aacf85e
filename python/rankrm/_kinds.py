"""The kinds of value that a word or a message comes in, so that answers go back in the same kind."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from . import _sage
from ._errors import InputError
from ._layout import rows_of
from ._numbers import Json, array_of, is_array, is_number, listed, number, numbers_in
from ._subfield import Subfield

# A list, bytes, a NumPy array or one of SageMath's objects: whichever the caller used.
InKind = Any
# "base" is a matrix of SageMath's over the base field, which goes to the command as a vector.
Container = Literal["list", "bytes", "numpy", "sage", "base"]
Spelling = Literal["coordinates", "packed", "expression"]


class Scalars(NamedTuple):
    """What conversions need to know of a code.

    `base` is set, and `over_base` true, only if the base field is larger than the prime field. `stack` words lie one
    above another in a matrix.
    """

    characteristic: int
    degree: int
    sage: _sage.Field | None
    base: Subfield | None = None
    over_base: bool = False
    stack: int = 1

    def subfield(self) -> Subfield:
        """Return `base`, for a matrix that needs it."""
        if self.base is None:
            raise InputError("for a matrix of SageMath's over the base field, give Code both fields as SageMath's")
        return self.base


class Kind(NamedTuple):
    """How a caller holds values. `flat` is one value for each element, and otherwise a row or column is."""

    scalars: Scalars
    container: Container
    flat: bool

    @property
    def own(self) -> _sage.Field | None:
        """The field of SageMath's whose elements stand for the code's, if any."""
        return self.scalars.sage if self.container in ("list", "sage", "base") else None

    @property
    def spelling(self) -> Spelling:
        """How the command must write elements."""
        if not self.flat or self.own:
            return "coordinates"
        return "packed" if self.scalars.characteristic else "expression"

    @property
    def base_flags(self) -> tuple[str, ...]:
        """What tells the command the field of a word's matrix."""
        return ("--over-base",) if self.scalars.over_base and not self.flat else ()

    @property
    def flags(self) -> tuple[str, ...]:
        """What tells the command how to read and write a word."""
        return (f"--elements={self.spelling}", *self.base_flags)

    @property
    def form(self) -> str:
        """The key of a word in the command's JSON."""
        return "vector" if self.flat else "matrix"

    def in_form(self, form: str) -> Kind:
        """Return the kind that holds a matrix, or a vector, in the same types."""
        if form == "matrix" and self.container == "sage" and self.scalars.over_base:
            self.scalars.subfield()
            return self._replace(container="base", flat=True)
        return self._replace(flat=form == "vector")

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
            return self.own.elements(values) if self.container == "list" else self.own.vector(values)
        if self.container == "bytes":
            return bytes(values)
        if not self.flat or self.scalars.degree == 1:
            return self.matrix(values)
        if self.spelling == "packed":
            return array_of(values) if self.container == "numpy" else numbers_in(values)
        return sys.modules["numpy"].array(values, dtype=object) if self.container == "numpy" else values

    def span(self, basis: list[Json], height: int) -> InKind:
        """Read the command's basis of a support as SageMath's vector space. An element has so many rows over K."""
        scalars, stack = self.scalars, self.scalars.stack
        if self.spelling != "coordinates":
            raise InputError("for the support of a vector of SageMath's, give Code the field as SageMath's")
        elements = basis if stack == 1 else [x for word in zip(*basis) for x in word]
        base = scalars.subfield() if height < scalars.degree else None
        if not basis:
            ring = base.field if base else _sage.prime_field(scalars.characteristic)
            return (ring ** (stack * height)).zero_subspace()
        if base:
            return base.matrix(list(self.elements(elements)), stack).column_space()
        return _sage.over_prime_field(rows_of(elements, stack), scalars.characteristic).column_space()

    def word(self, values: list[Json]) -> InKind:
        """Read a word, which the command writes in the form in which it came."""
        if self.container == "base":
            return self.scalars.subfield().matrix(list(self.elements(values)), self.scalars.stack)
        if self.flat:
            return self.elements(values)
        if self.scalars.over_base and not self.scalars.characteristic and any(map(_has_expression, values)):
            rows = [[x if _has_expression([x]) else number(x) for x in row] for row in values]
            return sys.modules["numpy"].array(rows, dtype=object) if self.container == "numpy" else rows
        return self.matrix(values)


def _has_expression(row: list[Json]) -> bool:
    return any(isinstance(x, str) and not is_number(x) for x in row)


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


def take_word(word: InKind, scalars: Scalars) -> tuple[Kind, list[Json]]:
    """Return what `take` does, for a word, which may also be a matrix of SageMath's over the base field."""
    base = scalars.base
    if base and isinstance(word, (list, tuple)) and word and all(map(_is_row, word)):
        if any(_sage.owns(x) and x.parent() is base.field for row in word for x in row):
            word = base.from_rows(word)
    if _sage.owns(word) and _sage.is_matrix(word):
        if scalars.over_base or base and word.base_ring() is base.field:
            return Kind(scalars, "base", True), take(scalars.subfield().elements(word, scalars.stack), scalars)[1]
    return take(word, scalars)
