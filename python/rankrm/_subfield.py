"""The base field K of a field L of SageMath's: the automorphisms that fix it, and matrices over it."""

from __future__ import annotations

import functools
from typing import Sequence

from . import _sage
from ._errors import InputError
from ._layout import columns_of, rows_of
from ._numbers import Json
from ._sage import Sage


class Subfield:
    """K with an embedding in L. It is given as a field, an embedding, or the pair that `L.subfield` returns."""

    def __init__(self, own: _sage.Field, given: Sage) -> None:
        given = given[1] if isinstance(given, tuple) and len(given) > 1 else given
        if not _sage.owns(given):
            raise InputError(f"subfield is a field of SageMath's, an embedding or a name, not {given!r:.60}")
        self._own = own
        self._given = given if hasattr(given, "codomain") else None
        if self._given is not None and given.codomain() is not own.field:
            raise InputError(f"the embedding goes to {given.codomain()}, not to {own.field}")
        self._scalars = _sage.Field(given if self._given is None else given.domain())
        self.field = self._scalars.field
        if self.field.characteristic() != own.field.characteristic() or own.degree % self._scalars.degree:
            raise self._outside()

    def _outside(self) -> InputError:
        return InputError(f"{self.field} is not a subfield of {self._own.field}")

    @functools.cached_property
    def _images(self) -> list[Sage]:
        """K's basis over the prime field, in L."""
        small, large = self.field, self._own.field
        embedding = large.coerce_map_from(small) if self._given is None else self._given
        if embedding is None:
            embeddings = small.Hom(large).list() if small.is_finite() else small.embeddings(large)
            if not embeddings:
                raise self._outside()
            embedding = embeddings[0]
        return list(map(embedding, self._scalars.product_basis()))

    def name(self) -> str:
        """Return a number field as the key "subfield" has it."""
        return f"Q({','.join(map(self._own.expression, self._images))})"

    def automorphisms(self) -> list[Json]:
        """Return the Galois group of L over K, or its generator if it is a finite field's."""
        own, large = self._own, self._own.field
        if large.is_finite():
            return [own.images(lambda x: x ** self.field.cardinality())]
        # Those of a relative field are the ones over its base.
        every = large.automorphisms() if self.field is large.base_field() else large.embeddings(large)
        fixing = [g for g in every if all(g(x) == x for x in self._images)]
        if len(fixing) * self._scalars.degree != own.degree:
            raise InputError(f"{large} is not Galois over {self.field}")
        # The order decides the generators, and so the codewords. SageMath's might change with its version.
        fixing.sort(key=lambda g: [own.product_coordinates(g(x)) for x in own.variables()], reverse=True)
        return list(map(own.images, fixing))

    @functools.cached_property
    def _changes(self) -> tuple[Sage, Sage]:
        """The matrices from and to coordinates in the basis κₛ·βᵢ, for K's basis κ and the default basis β over K."""
        own = self._own
        products = own.prime_matrix([b * k for b in own.product_basis() for k in self._images])
        kept = products.matrix_from_rows(products.pivot_rows())
        return kept, ~kept

    def matrix(self, elements: list[Sage], stack: int) -> Sage:
        """Return the matrix over K of a word's elements."""
        step = self._scalars.degree
        columns = [[self._scalars.from_product(row[i:i + step]) for i in range(0, len(row), step)]
                   for row in map(list, self._own.prime_matrix(elements) * self._changes[1])]
        return _sage.library().matrix(self.field, rows_of(columns, stack))

    def from_rows(self, rows: Sequence[Sage]) -> Sage:
        """Return the matrix with some rows of K's elements."""
        entries = [list(map(self._scalars.product_coordinates, row)) for row in rows]
        if any(None in row or len(row) != len(entries[0]) for row in entries):
            raise InputError("rows of the base field's elements must have one length, and no missing cell")
        return _sage.library().matrix(self.field, [list(map(self._scalars.from_product, row)) for row in entries])

    def elements(self, matrix: Sage, stack: int) -> list[Sage]:
        """Undo `matrix`."""
        height = stack * self._own.degree // self._scalars.degree
        if matrix.nrows() != height or not matrix.ncols():
            raise InputError(f"matrix is {matrix.nrows()}×{matrix.ncols()}, and over K the code needs {height} rows")
        if not matrix.base_ring().is_exact():
            raise InputError(f"the entries are in {matrix.base_ring()}, not in {self.field}")
        columns = columns_of(matrix.rows(), stack)
        rows = [[c for x in column for c in self._scalars.product_coordinates(x)] for column in columns]
        change = self._changes[0]
        return [self._own.from_product(row.list()) for row in _sage.library().matrix(change.base_ring(), rows) * change]
