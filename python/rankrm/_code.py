"""A code, and the commands that work on one."""

from __future__ import annotations

import itertools
import json
import tempfile
import warnings
import weakref
from collections import deque
from numbers import Integral
from pathlib import Path
from typing import Iterable, Iterator, Literal, Union

from . import _arrays, _command, _sage
from ._child import Call
from ._errors import InputError, TooFarError
from ._kinds import InKind, Kind, Scalars, Spelling, take
from ._numbers import Json, dump, is_array, numbers_in
from ._results import Explanation, Rates, Result, parse, result

Engine = Literal["auto", "exact", "modular"]
Shape = Literal["dense", "sparse", "crisscross", "subfield"]
NoiseKind = Literal["gaussian", "uniform", "rounding"]
Outcome = Union[Result, TooFarError, InputError]


class Code:
    """A rank-metric Reed–Muller, a Gabidulin or a Reed–Solomon code.

    The arguments are a code file's keys, as in `Code("GF(256)", family="gabidulin", dimension=4)`. The field
    may also be a finite field or a number field of SageMath's. For a finite one, `subfield` then names the
    field that ranks are taken over, if that is not the prime field.

    A word is a matrix, whose column j has the coordinates of element j, or a vector of elements. It may be
    held in lists, bytes, a NumPy array or SageMath's types, and answers come back in the same kind.
    """

    __module__ = "rankrm"

    def __init__(self, field: object, *, subfield: object = None, **keys: object) -> None:
        own = _sage.Field(field) if _sage.owns(field) else None
        keys = {key: value for key, value in keys.items() if value is not None}
        written = {"field": field, **keys}
        if own:
            written["field"] = own.definition(subfield)
            for key in {"points", "multipliers"} & keys.keys():
                written[key] = take(keys[key], Scalars(0, 0, own))[1]
            if "alpha" in keys:
                written["alpha"] = own.coordinates(keys["alpha"])
        elif subfield is not None:
            raise InputError("subfield goes with a field of SageMath's: otherwise write, say, 'GF(2^18)/GF(8)'")
        members = (f"{dump(key)}:{json.dumps(v) if isinstance(v, bool) else dump(v)}" for key, v in written.items())
        self._file = ("{" + ",".join(members) + "}").encode()
        self._shown = f"rankrm.Code({', '.join([_shown(field), *(f'{k}={_shown(v)}' for k, v in keys.items())])})"
        info = json.loads(self._run("info", "--json"))
        self._scalars = Scalars(int(info["field"].get("characteristic", 0)), info["degree"], own)
        self.field = field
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

    def __enter__(self) -> Code:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the code's child processes now. The next call starts another."""
        _command.release(lambda call: call.code == self._file)

    def _run(self, *arguments: str, data: bytes = b"") -> str:
        output = _command.run(Call(arguments, self._file), data)
        if output.notes:
            warnings.warn(output.notes, stacklevel=3)
        return output.text

    def _ask(self, request: bytes, *arguments: str) -> bytes:
        return _command.ask(Call((*arguments, "--quiet", "--jobs=1"), self._file), request)

    def _request(self, word: InKind, rows: InKind = (), columns: InKind = ()) -> tuple[Kind, bytes]:
        kind, values = take(word, self._scalars)
        text = f'{{"{"vector" if kind.flat else "matrix"}":{dump(values)}'
        own, (rows, columns) = self._scalars.sage, ([] if lines is None else list(lines) for lines in (rows, columns))
        if own:  # A direction may be made of the field's own elements.
            p = self._scalars.characteristic
            rows = [_sage.lifted(u, p) if isinstance(u, (Integral, list, tuple)) else own.coordinates(u) for u in rows]
            columns = [v if isinstance(v, Integral) else list(map(own.coordinates, v)) for v in columns]
        for key, lines in ("erased_rows", rows), ("erased_columns", columns):
            if lines:
                text += f',"{key}":{dump(lines)}'
        return kind, (text + "}\n").encode()

    def encode(self, message: InKind, *, form: Literal["matrix", "vector"] | None = None) -> InKind:
        """Return the codeword of a message: k elements, or k rows of coordinates.

        Unless `form` says otherwise, it is a vector if the message is bytes, SageMath's elements or the
        elements of a Reed–Solomon code, and else a matrix.
        """
        kind, values = take(message, self._scalars)
        if form not in (None, "matrix", "vector"):
            raise InputError(f"form is 'matrix' or 'vector', not {form!r}")
        if form is None:
            flat = kind.flat and (self.family == "reed-solomon" or kind.container == "bytes" or kind.own is not None)
            form = "vector" if flat else "matrix"
        kind = kind._replace(flat=form == "vector")
        request = f'{{"message":{dump(values)}}}\n'.encode()
        return kind.word(parse(self._ask(request, "encode", f"--form={form}", f"--elements={kind.spelling}"))[form])

    def corrupt(
        self, word: InKind, rank: int, *, shape: Shape = "dense", bits: int = 8, seed: int | None = None,
        noise: float = 0, noise_kind: NoiseKind = "gaussian",
    ) -> InKind:
        """Return a word plus a random error of exactly this rank, or with this many wrong positions.

        `noise` is the standard deviation of a further change to every cell, over a number field.
        With a seed, the error is the one that the command adds to its first word.
        """
        kind, request = self._request(word)
        arguments = ("corrupt", f"--rank={rank}", f"--shape={shape}", f"--bits={bits}", f"--elements={kind.spelling}",
                     f"--noise={noise}", f"--noise-kind={noise_kind}")
        if seed is None:
            line = _command.ask(Call((*arguments, "--quiet", "--jobs=1"), self._file, random_seed=True), request)
        else:
            [line] = _command.stream(Call((*arguments, "--quiet", f"--seed={seed}"), self._file), [request])
        return kind.word(_whole(line)["vector" if kind.flat else "matrix"])

    def decode(
        self, word: InKind, *, erased_rows: InKind = (), erased_columns: InKind = (),
        beyond: bool = False, search: bool | int = False, noisy: bool = False,
        engine: Engine = "auto", message_only: bool = False,
    ) -> Result:
        """Recover the message of a word, or raise TooFarError. A success is proved, unless `exact` is false.

        An erasure is an index or a direction. A cell that is None or NaN is missing, and erases a line through
        it. `beyond` looks past the radius, as far as the reach. Over a number field, `search` goes on to the limit,
        or to the rank that it gives. `noisy` searches for an integer message under small noise in every cell.
        """
        kind, request = self._request(word, erased_rows, erased_columns)
        arguments = _decoding(kind.spelling, _reaching(beyond, search, noisy), engine, message_only)
        return result(self._ask(request, *arguments), kind)

    def decode_many(
        self, words: Iterable[InKind], *, beyond: bool = False, search: bool | int = False, noisy: bool = False,
        engine: Engine = "auto", message_only: bool = False, jobs: int | None = None,
    ) -> Iterator[Outcome]:
        """Decode words on all cores, or on `jobs` of them, and yield an outcome for each, in order.

        An outcome is a Result, whose `ok` is true, or the exception that `decode` would raise, whose `ok` is
        false. The words are any iterable, which is read ahead while the command works, or an array with three axes.
        """
        def call(spelling: Spelling) -> Call:
            arguments = _decoding(spelling, _reaching(beyond, search, noisy), engine, message_only)
            return Call((*arguments, "--quiet", f"--jobs={jobs or 0}"), self._file)

        stack = self.interleave if self.layout == "stacked" else 1
        if _is_integer_stack(words, (stack * self.degree, self.length // stack)):
            kind = Kind(self._scalars, "numpy", flat=False)
            yield from (_outcome(line, kind) for line in _stream_array(call("coordinates"), words))
            return
        # The command writes elements in one way, so a change of spelling needs another child.
        for spelling, run in itertools.groupby(self._requests(words), lambda request: request[0]):
            waiting: deque[Kind | InputError] = deque()
            for line in _command.stream(call(spelling), _noting(run, waiting)):
                head = waiting.popleft()
                yield head if isinstance(head, InputError) else _outcome(line, head)

    def decode_array(
        self, words: InKind, *, beyond: bool = False, search: bool | int = False,
        engine: Engine = "auto", jobs: int | None = None,
    ) -> InKind:
        """Return the messages of an integer array of words, as int64s with three axes: word, element, coordinate.

        It is the fastest way to decode many small words. The first axis runs over matrices, or over the vectors of
        a Reed–Solomon code. A word that is too far, or whose message does not fit, is filled with the least int64.
        """
        if not is_array(words) or words.dtype.kind not in "iu" or hasattr(words, "mask"):
            raise InputError("decode_array takes a plain NumPy array of integers: decode_many takes any other words")
        if words.ndim != 3 and (words.ndim != 2 or self.family != "reed-solomon"):
            raise InputError(f"the array has the shape {words.shape}, but needs three axes: word, row and column")
        arguments = ("decode", "--format=npy", *_reaching(beyond, search), f"--engine={engine}", f"--jobs={jobs or 0}")
        return _arrays.decode(Call((*arguments, "--quiet"), self._file), words, (self.dimension, self.degree))

    def _requests(self, words: Iterable[InKind]) -> Iterator[tuple[Spelling, Kind | InputError, bytes]]:
        spelling: Spelling = "coordinates"
        for word in words:
            try:
                kind, request = self._request(word)
            except InputError as error:  # An empty word keeps its place in the stream.
                yield spelling, error, b"{}\n"
            else:
                spelling = kind.spelling
                yield spelling, kind, request

    def syndrome(self, word: InKind) -> InKind:
        """Return the product of the parity-check matrix and a word: n − k elements."""
        kind, request = self._request(word)
        return kind.elements(_whole(self._ask(request, "syndrome", f"--elements={kind.spelling}"))["syndrome"])

    def generator_matrix(self, *, elements: Spelling = "coordinates") -> InKind:
        """Return the k×n matrix G for which m·G is the codeword of m.

        Over a field of SageMath's it is a matrix over that field. Otherwise it is a list of rows of elements.
        """
        return self._matrix("generator", elements)

    def parity_check_matrix(self, *, elements: Spelling = "coordinates") -> InKind:
        """Return the (n−k)×n matrix H for which H·w is the syndrome of w, held as `generator_matrix` is."""
        return self._matrix("parity-check", elements)

    def _matrix(self, command: str, elements: Spelling) -> InKind:
        rows = json.loads(self._run(command, f"--elements={elements}"))
        if self._scalars.sage and elements == "coordinates":
            return self._scalars.sage.matrix(rows, self.length)
        return rows if elements == "expression" else numbers_in(rows)

    def simulate(
        self, ranks: Iterable[int] | None = None, *, trials: int = 1000, shape: Shape = "dense",
        erase_rows: int = 0, erase_columns: int = 0, beyond: bool = False, engine: Engine = "auto",
        bits: int = 16, seed: int = 1, jobs: int | None = None,
        search: bool | int = False, noisy: bool = False, noise: float = 0, noise_kind: NoiseKind = "gaussian",
    ) -> list[Rates]:
        """Count how often random errors of each rank are corrected: by default, to two past the last that can be."""
        chosen = [] if ranks is None else ["--ranks=" + ",".join(map(str, ranks))]
        text = self._run(
            "simulate", *chosen, f"--trials={trials}", f"--shape={shape}", f"--erase-rows={erase_rows}",
            f"--erase-columns={erase_columns}", *_reaching(beyond, search, noisy), f"--engine={engine}",
            f"--bits={bits}", f"--noise={noise}", f"--noise-kind={noise_kind}",
            f"--seed={seed}", f"--jobs={jobs or 0}", "--format=json", "--quiet")
        return [Rates(*map(json.loads(line).get, Rates._fields)) for line in text.splitlines()]

    def explain(
        self, word: InKind, *, erased_rows: InKind = (), erased_columns: InKind = (), engine: Engine = "auto",
    ) -> Explanation:
        """Show how the paper's decoder treats a word, whether or not it finds a codeword."""
        _, request = self._request(word, erased_rows, erased_columns)
        with tempfile.TemporaryDirectory() as folder:
            picture = Path(folder, "picture.svg")
            text = self._run("explain", f"--engine={engine}", f"--svg={picture}", data=request)
            return Explanation(text, picture.read_text("utf-8") if picture.exists() else None)


def _shown(value: object) -> str:
    try:
        return repr(value)
    except ValueError:  # It holds an integer with too many digits for repr.
        return dump(value)


def _reaching(beyond: bool, search: bool | int, noisy: bool = False) -> tuple[str, ...]:
    """Return the flags that say how far to look."""
    flags = (f"--beyond={bool(beyond)}", f"--noisy={bool(noisy)}")
    if isinstance(search, bool) or not isinstance(search, Integral):
        return (*flags, "--search") if search else flags
    return (*flags, f"--search={search}")


def _decoding(spelling: Spelling, reaching: tuple[str, ...], engine: Engine, message_only: bool) -> tuple[str, ...]:
    shown = () if message_only else ("--show=codeword,error",)
    return ("decode", f"--elements={spelling}", *reaching, f"--engine={engine}", *shown)


def _whole(line: bytes) -> Json:
    """Parse the answer of a command whose result has no place here for erasures."""
    answer = parse(line)
    if answer.get("erased_rows") or answer.get("erased_columns"):
        raise InputError("the word has missing cells, which only decoding and explain can take")
    return answer


def _outcome(line: bytes, kind: Kind) -> Outcome:
    try:
        return result(line, kind)
    except (InputError, TooFarError) as error:
        return error.with_traceback(None)


def _noting(
    requests: Iterable[tuple[Spelling, Kind | InputError, bytes]], waiting: deque[Kind | InputError],
) -> Iterator[bytes]:
    for _, kind, request in requests:
        waiting.append(kind)
        yield request


def _is_integer_stack(words: InKind, shape: tuple[int, int]) -> bool:
    return is_array(words) and words.shape[1:] == shape and words.dtype.kind in "iu" and not hasattr(words, "mask")


def _stream_array(call: Call, words: InKind) -> Iterator[bytes]:
    """Send an array of integer matrices in NumPy's own format, which neither side has to spell."""
    def header(answered: int) -> bytes:
        return _arrays.header(words, len(words) - answered)

    return _command.stream(call, (word.tobytes() for word in words), header)
