"""Measures what the Python package adds to the command's time. `make bench-python` runs it."""

from __future__ import annotations

import importlib
import importlib.util
import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Callable

import numpy

import rankrm

COMMAND = os.environ["RANKRM_COMMAND"]
ROUNDS = 7


def medians(*tasks: Callable[[], object]) -> list[float]:
    """Return the median time of each task, in seconds. They take turns, so that noise falls on all alike."""
    times: list[list[float]] = [[] for _ in tasks]
    for _ in range(ROUNDS):
        for task, taken in zip(tasks, times):
            start = time.perf_counter()
            task()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def damaged(field: str, rank: int, count: int) -> bytes:
    """Return JSON Lines of random words of order 1, with errors of a rank."""
    code = ["--field", field, "--order=1", "--quiet"]
    sent = subprocess.check_output([COMMAND, "encode", *code, f"--random={count}"])
    return subprocess.check_output([COMMAND, "corrupt", *code, f"--rank={rank}"], input=sent)


def stream() -> None:
    """Time decode_many on an array, beside the command on the same words in each of two formats."""
    field, count = "Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)", 4000
    lines = damaged(field, 15, count)
    words = numpy.array([json.loads(line)["matrix"] for line in lines.splitlines()])
    code = rankrm.Code(field, order=1)

    def package() -> None:
        if sum(outcome.ok for outcome in code.decode_many(words, message_only=True)) != count:
            raise SystemExit("a word was not decoded")

    with tempfile.TemporaryDirectory() as folder:
        def command(name: str) -> Callable[[], object]:
            call = [COMMAND, "decode", "--field", field, "--order=1", "--quiet", os.path.join(folder, name)]
            return lambda: subprocess.run(call, stdout=subprocess.DEVNULL, check=True)

        Path(folder, "words.jsonl").write_bytes(lines)
        numpy.save(os.path.join(folder, "words.npy"), words)
        ours, text, binary = medians(package, command("words.jsonl"), command("words.npy"))
    print(f"decode_many, 64×64, rank 15, messages only: {ours / count * 1e6:.0f} µs a word; "
          f"{ours / text:.2f} × the command on JSON Lines, {ours / binary:.2f} × on .npy (target: at most 2)")


def small_words() -> None:
    """Time decode_array, beside the command from one .npy file to another."""
    field, count = "Q(sqrt2,sqrt3,sqrt5)", 500_000
    few = numpy.array([json.loads(line)["matrix"] for line in damaged(field, 1, 1000).splitlines()])
    words = numpy.tile(few, (count // len(few), 1, 1))
    code = rankrm.Code(field, order=1)
    with tempfile.TemporaryDirectory() as folder:
        def command() -> None:
            call = [COMMAND, "decode", "--field", field, "--order=1", "--quiet", "--format=npy", "words.npy"]
            with tempfile.TemporaryFile() as output:
                subprocess.run(call, stdout=output, cwd=folder, check=True)

        numpy.save(os.path.join(folder, "words.npy"), words)
        ours, theirs = medians(lambda: code.decode_array(words), command)
    print(f"decode_array, 8×8, rank 1: {ours / count * 1e6:.2f} µs a word; "
          f"{ours / theirs:.2f} × the command on .npy files (target: at most 1.5)")


def one_call() -> None:
    """Time decode on one small word at a time."""
    field, count = "Q(sqrt2,sqrt3,sqrt5)", 2000
    lists = [json.loads(line)["matrix"] for line in damaged(field, 1, count).splitlines()]
    arrays = list(numpy.array(lists))
    code = rankrm.Code(field, order=1)
    for_lists, for_arrays = medians(lambda: list(map(code.decode, lists)), lambda: list(map(code.decode, arrays)))
    print(f"decode, 8×8, rank 1, with the codeword and the error: {for_lists / count * 1e6:.0f} µs a call on lists, "
          f"{for_arrays / count * 1e6:.0f} µs on arrays (target: at most 200)")


def beside_sage() -> None:
    """Time decode on SageMath's vectors, beside SageMath's own decoder."""
    if not importlib.util.find_spec("sage"):
        print("SageMath is not installed for this Python, so its decoder is not measured.")
        return
    sage = importlib.import_module("sage.all")
    field = sage.GF(2**64)
    theirs = sage.codes.GabidulinCode(field, 64, 32, sage.GF(2))
    ours = rankrm.Code(field, family="gabidulin", dimension=32, points=theirs.evaluation_points())
    sent = theirs.random_element()
    word = ours.corrupt(sent, 16, seed=1)
    if not ours.decode(word).codeword == theirs.decode_to_code(word) == sent:
        raise SystemExit("the decoders disagree")
    our_time, their_time = medians(lambda: ours.decode(word), lambda: theirs.decode_to_code(word))
    print(f"Gabidulin [64,32] over GF(2^64), rank 16, on SageMath's vectors: {our_time * 1e3:.1f} ms a word; "
          f"SageMath's decoder takes {their_time * 1e3:.0f} ms, {their_time / our_time:.0f} times as long")


if __name__ == "__main__":
    stream()
    small_words()
    one_call()
    beside_sage()
