"""SageMath's fields, elements and matrices. SageMath is imported only if the caller has passed one."""

from __future__ import annotations

import importlib
import itertools
import math
from fractions import Fraction
from numbers import Integral
from typing import Any, Callable

from ._errors import InputError
from ._numbers import Json, Number, is_array, numbers_in

# SageMath has no type annotations.
Sage = Any


def owns(value: object) -> bool:
    """Report whether a value is of one of SageMath's types."""
    return any(cls.__module__.startswith("sage.") for cls in type(value).__mro__[:2])


def library() -> Sage:
    """Return SageMath's names."""
    return importlib.import_module("sage.all")


def is_matrix(value: Sage) -> bool:
    """Tell a SageMath matrix from a vector."""
    return hasattr(value, "nrows")


def plain(value: Sage, characteristic: int) -> list[Json]:
    """Return a matrix or a vector over the prime field as lists of numbers."""
    ring, sage = value.base_ring(), library()
    rational = ring is sage.ZZ or ring is sage.QQ
    if not rational and not (characteristic and ring.is_finite() and ring.cardinality() == characteristic):
        raise InputError(
            f"the entries are in {ring}, not in the prime field: to use elements of the code's field, "
            "give SageMath's field to Code, and the word as a vector over it")
    if not rational:
        value = value.change_ring(sage.ZZ)
    return [row.list() for row in value.rows()] if is_matrix(value) else list(value)


def lifted(value: Sage, p: int) -> Json:
    """Replace SageMath's residues modulo p, in nested lists, by integers."""
    if isinstance(value, (list, tuple)) or owns(value) and hasattr(value, "dot_product"):
        return [lifted(part, p) for part in value]
    return int(value) if owns(value) and hasattr(value, "modulus") and value.modulus() == p else value


def _exact(x: Number) -> Sage:
    return library().QQ((x.numerator, x.denominator)) if isinstance(x, Fraction) else x


def prime_field(characteristic: int) -> Sage:
    """Return GF(p), or QQ for 0."""
    return library().GF(characteristic) if characteristic else library().QQ


def over_prime_field(values: list[Json], characteristic: int) -> Sage:
    """Read the command's rows of numbers as a matrix, or its list of numbers as a vector."""
    sage, values = library(), numbers_in(values)
    ring = prime_field(characteristic)
    if values and isinstance(values[0], list):
        return sage.matrix(ring, [list(map(_exact, row)) for row in values])
    return sage.vector(ring, list(map(_exact, values)))


def rational_matrix(rows: list[list[Sage]], like: Sage) -> Sage:
    """Return a matrix over the ring of another, or over QQ if its entries need that."""
    matrix = library().matrix(library().QQ, [list(map(_exact, row)) for row in rows])
    return matrix.change_ring(like.base_ring()) if matrix.denominator() == 1 else matrix


class Field:
    """A field of SageMath's, and the coordinates of its elements in the command's basis."""

    def __init__(self, field: Sage) -> None:
        sage = library()
        if not (field is sage.QQ or field in sage.NumberFields() or field in sage.FiniteFields()):
            raise InputError(f"{field} is neither a number field nor a finite field")
        self.field = field
        # The fields from this one down to the prime field, which is left out. Each adds a variable.
        self._tower = []
        while not field.is_prime_field():
            self._tower.append(field)
            field = field.prime_subfield() if field.is_finite() else field.base_field()
            if self._tower[-1].is_finite():
                break
        self._prime = field
        self._absolute = None
        if len(self._tower) > 1 and any(c not in sage.QQ for f in self._tower for c in f.relative_polynomial()):
            # The command's polynomials are over Q, so this tower goes by a primitive element.
            self._absolute = self.field.absolute_field("a")
            self._tower = [self._absolute]
        self._degrees = [int(f.degree() if f.is_finite() else f.relative_degree()) for f in self._tower]
        self.degree = math.prod(self._degrees)
        # If words are in another basis, the matrices from and to coordinates in it.
        self._changes: tuple[Sage, Sage] | None = None

    def _is_cyclotomic(self) -> bool:
        return isinstance(self.field, library().sage.rings.abc.NumberField_cyclotomic)

    def _names(self) -> list[str]:
        return ["z" if self._is_cyclotomic() else f.variable_name() for f in self._tower]

    def definition(self, automorphisms: list[Json] | None) -> Json:
        """Return the value of a code file's key "field". The group is by default the whole one."""
        p = int(self._prime.characteristic())
        if not self._tower:
            return f"GF({p})" if p else {"polynomials": ["a"]}
        if self._is_cyclotomic():
            return f"CyclotomicField({self.field.gen().multiplicative_order()})"
        polynomials = []
        for f in self._tower:
            polynomial = f.modulus() if p else f.relative_polynomial()
            polynomials.append(str(self._prime[f.variable_name()](polynomial.list()).monic()))
        if not p:
            return {"polynomials": polynomials, "automorphisms": automorphisms or "all"}
        group = {"automorphisms": automorphisms} if automorphisms else {}
        return {"characteristic": p, "polynomials": polynomials, **group}

    def variables(self) -> list[Sage]:
        """Return the elements that the command's variables stand for."""
        return [self.field(f.gen()) if self._absolute is None else f.structure()[0](f.gen()) for f in self._tower]

    def expression(self, x: Sage) -> str:
        """Write an element in the command's variables."""
        exponents = itertools.product(*map(range, self._degrees[::-1]))
        terms = ("*".join([f"({c})", *(f"{name}^{e}" for name, e in zip(self._names(), powers[::-1]) if e)])
                 for c, powers in zip(self.product_coordinates(x), exponents) if c)
        return "+".join(terms) or "0"

    def images(self, automorphism: Callable[[Sage], Sage]) -> Json:
        """Write an automorphism as a code file does."""
        return {name: self.expression(automorphism(x)) for name, x in zip(self._names(), self.variables())}

    def product_basis(self) -> list[Sage]:
        """Return the monomials in the variables."""
        return [self.from_product([int(i == j) for j in range(self.degree)]) for i in range(self.degree)]

    def prime_matrix(self, elements: list[Sage]) -> Sage:
        """Return the matrix whose rows are the coordinates of some elements, in the product basis."""
        return library().matrix(self._prime, len(elements), self.degree, list(map(self.product_coordinates, elements)))

    def use_basis(self, basis: Sage) -> None:
        """Take coordinates in this basis over the prime field from now on."""
        if isinstance(basis, (str, bytes)) or is_array(basis) or any(x is None for x in basis):
            raise InputError("with a field of SageMath's, the basis is a list of its elements")
        change = self.prime_matrix(list(basis))
        if not change.is_invertible():
            raise InputError(f"the basis needs {self.degree} elements that are independent over {self._prime}")
        self._changes = change, ~change

    def coordinates(self, value: object) -> Json:
        """Return the coordinates of anything that the field converts. None, for a missing one, stays."""
        parts = self.product_coordinates(value)
        if parts is None or self._changes is None:
            return parts
        return plain(library().vector(self._prime, parts) * self._changes[1], self._prime.characteristic())

    def direction(self, u: Sage, stack: int) -> Json:
        """Return the coordinates of an erased row's direction, which is a list of elements if words are stacked."""
        if stack > 1:
            return [self.direction(x, 1) for x in u]
        return lifted(u, self._prime.characteristic()) if isinstance(u, (list, tuple)) else self.coordinates(u)

    def product_coordinates(self, value: object) -> Json:
        """Return what `coordinates` does, but always in the product basis."""
        if value is None or isinstance(value, float) and math.isnan(value):
            return None
        p = self._prime.characteristic()
        if p and self._tower and isinstance(value, Integral) and abs(int(value)) >= p:
            raise InputError(
                f"{value} could be a residue or a packed element: give elements of {self.field}, "
                "or packed ones as bytes or a NumPy array")
        try:
            x = self.field(_exact(value) if isinstance(value, Fraction) else value)
        except (TypeError, ValueError, ArithmeticError, NameError, SyntaxError) as error:
            raise InputError(f"{value!r:.60} is not in {self.field}: {error}") from None
        if self.field.is_finite():
            return list(map(int, x.polynomial().padded_list(self.field.degree()))) if self._tower else [int(x)]
        parts = [x if self._absolute is None else self._absolute.structure()[1](x)]
        for _ in self._tower:  # The first variable's exponent changes fastest.
            parts = [c for column in zip(*(part.list() for part in parts)) for c in column]
        return parts

    def _element(self, coordinates: list[Number]) -> Sage:
        parts = [self._prime(_exact(c)) for c in coordinates]
        if self._changes is not None:
            parts = list(library().vector(self._prime, parts) * self._changes[0])
        return self.from_product(parts)

    def from_product(self, parts: list[Sage]) -> Sage:
        """Return the element with these coordinates in the product basis."""
        if not self._tower:
            return self._prime(parts[0])
        for f, degree in zip(self._tower[::-1], self._degrees[::-1]):
            count = len(parts) // degree
            parts = [f(parts[i::count]) for i in range(count)]
        return parts[0] if self._absolute is None else self._absolute.structure()[0](parts[0])

    def elements(self, rows: list[Json]) -> list[Sage]:
        """Read the command's rows of coordinates."""
        return list(map(self._element, numbers_in(rows)))

    def vector(self, rows: list[Json]) -> Sage:
        """Read rows of coordinates as a vector."""
        return library().vector(self.field, self.elements(rows))

    def matrix(self, rows: list[Json], width: int) -> Sage:
        """Read lists of rows of coordinates as a matrix."""
        return library().matrix(self.field, len(rows), width, list(map(self.elements, rows)))
