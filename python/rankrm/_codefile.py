"""The code file that the arguments of `Code` stand for."""

from __future__ import annotations

import json
import re
from typing import Callable

from . import _sage, _sagecodes
from ._errors import InputError
from ._kinds import Scalars, take
from ._numbers import Json, dump, is_boolean
from ._sage import Sage
from ._subfield import Subfield

_NOT_ABELIAN = re.compile(r"^field: .* not (Abelian|Galois)")


class CodeFile:
    """A code file's keys, with the fields of SageMath's that they were written from, if any."""

    def __init__(self, field: Sage, keys: dict[str, object]) -> None:
        self.own: _sage.Field | None = None
        self.base: Subfield | None = None
        theirs = field if _sagecodes.is_code(field) else None
        if theirs is not None:
            field, keys = theirs.base_field(), _sagecodes.keys_of(theirs, keys)
        self.field = field
        if not _sage.owns(field):
            if _sage.owns(keys.get("subfield")):
                raise InputError("a subfield of SageMath's needs the field to be SageMath's too")
            self._members = _dumped({"field": field, **keys})
            return
        own = self.own = _sage.Field(field)
        keys = _with_coordinates(own, keys)
        if not isinstance(keys.get("subfield", ""), str):
            self.base = Subfield(own, keys.pop("subfield"))
        automorphisms = None
        if theirs is not None and _sagecodes.is_gabidulin(theirs):
            automorphisms = [own.images(theirs.twisting_homomorphism())]
        elif self.base and field.is_finite():
            automorphisms = self.base.automorphisms()
        elif self.base:
            keys["subfield"] = self.base.name()
        self._members = _dumped({"field": own.definition(automorphisms), **keys})

    def text(self) -> bytes:
        """Return the file."""
        return ("{" + ",".join(f"{dump(key)}:{value}" for key, value in self._members.items()) + "}").encode()

    def check(self, info: Callable[[bytes], Json]) -> Json:
        """Return what the command says of the file.

        A number field is first given with its group over Q. If that is not Abelian, the group over the base field
        may be, and SageMath lists it. With no subfield, the base is that of a relative field.
        """
        try:
            return info(self.text())
        except InputError as error:
            if not self.own or not _NOT_ABELIAN.search(str(error)):
                raise
            if not self.base and (self.field.is_absolute() or "subfield" in self._members):
                raise
        self.base = self.base or Subfield(self.own, self.field.base_field())
        self._members.pop("subfield", None)
        self._members["field"] = dump(self.own.definition(self.base.automorphisms()))
        return info(self.text())

    def take_dual(self) -> None:
        """Become the file of the dual code."""
        self._members = {**self._members, "dual": json.dumps(self._members.get("dual") != "true")}


def _dumped(keys: dict[str, object]) -> dict[str, str]:
    return {key: json.dumps(bool(value)) if is_boolean(value) else dump(value) for key, value in keys.items()}


def _with_coordinates(own: _sage.Field, keys: dict[str, object]) -> dict[str, object]:
    """Spell the elements in some keys, and only then give the field its basis, which is not for those."""
    written = dict(keys)
    for key in {"points", "multipliers", "basis"} & keys.keys():
        if not isinstance(keys[key], str):
            written[key] = take(keys[key], Scalars(0, 0, own))[1]
    if "alpha" in keys:
        written["alpha"] = own.coordinates(keys["alpha"])
    if "basis" in keys:
        own.use_basis(keys["basis"])
    return written
