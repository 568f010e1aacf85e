"""What a code knows of itself, and how it talks to the command."""

from __future__ import annotations

import json
import math
import warnings
import weakref
from numbers import Integral
from typing import TypeVar

from . import _command
from ._child import Call
from ._codefile import CodeFile
from ._kinds import InKind, Kind, Scalars, take_word
from ._numbers import Json, dump

_Self = TypeVar("_Self")


class Handle:
    """A code file that the command has accepted, with its parameters and its child processes."""

    def __init__(self, source: CodeFile, shown: str, over_base: bool) -> None:
        def describe(file: bytes) -> Json:
            self._file = file
            return json.loads(self._run("info", "--json", stacklevel=6))

        info = source.check(describe)
        self._source, self._shown, self.field = source, shown, source.field
        self.family: str = info["family"]
        self.order: int | None = info.get("order")
        self.degree: int = info["degree"]
        self.type: tuple[int, ...] = tuple(info["type"])
        self.interleave: int = info.get("interleave", 1)
        self.layout: str = info.get("layout", "stacked")
        self.length: int = self.interleave * info.get("augmented_length", info["length"])
        self.dimension: int = self.interleave * info["dimension"]
        self.distance: int = info["distance"]
        self.radius: int = info["radius"]
        self.reach: int = info["reach"]
        self.limit: int = info["limit"]
        self.monomials: list[str] = info.get("monomials") or []
        above_prime = math.prod(self.type) < self.degree
        self._scalars = Scalars(
            int(info["field"].get("characteristic", 0)), self.degree, source.own, source.base if above_prime else None,
            above_prime and over_base, self.interleave if self.layout == "stacked" else 1)
        self._adopt()

    def _adopt(self) -> None:
        """End the code's idle children when it is collected."""
        file = self._file
        weakref.finalize(self, _command.release, lambda call: call.code == file)

    def __setstate__(self, state: dict[str, object]) -> None:
        self.__dict__.update(state)
        self._adopt()

    def __repr__(self) -> str:
        return self._shown

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the code's child processes now. The next call starts another."""
        _command.release(lambda call: call.code == self._file)

    def _run(self, *arguments: str, data: bytes = b"", stacklevel: int = 3) -> str:
        output = _command.run(Call(arguments, self._file), data)
        if output.notes:
            warnings.warn(output.notes, stacklevel=stacklevel)
        return output.text

    def _ask(self, request: bytes, *arguments: str) -> bytes:
        return _command.ask(Call((*arguments, "--quiet", "--jobs=1"), self._file), request)

    def _request(self, word: InKind, rows: InKind = (), columns: InKind = ()) -> tuple[Kind, bytes]:
        kind, values = take_word(word, self._scalars)
        return kind, self._line(kind.form, values, rows, columns)

    def _line(self, body: str, values: list[Json], rows: InKind = (), columns: InKind = ()) -> bytes:
        text = f'{{"{body}":{dump(values)}'
        own, (rows, columns) = self._scalars.sage, ([] if lines is None else list(lines) for lines in (rows, columns))
        if own:  # A direction may be made of the field's own elements. Stacked words have one each.
            rows = [u if isinstance(u, Integral) else own.direction(u, self._scalars.stack) for u in rows]
            columns = [v if isinstance(v, Integral) else list(map(own.coordinates, v)) for v in columns]
        for key, lines in ("erased_rows", rows), ("erased_columns", columns):
            if lines:
                text += f',"{key}":{dump(lines)}'
        return (text + "}\n").encode()
