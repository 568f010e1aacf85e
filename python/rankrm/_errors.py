"""The exceptions. Each carries the command's own message."""

import re


class InputError(ValueError):
    """A code, a word, a table or an option cannot be used."""

    __module__ = "rankrm"
    ok = False


class TooFarError(Exception):
    """The damage is more than the code, or the parity, can correct.

    `proved` is true if that is a theorem, and false if it rests on random primes.
    """

    __module__ = "rankrm"
    ok = False

    def __init__(self, reason: str, proved: bool = False) -> None:
        super().__init__(reason)
        self.proved = proved


def without_place(reason: str) -> str:
    """Drop the line of the command's input, which means nothing to the caller."""
    return re.sub(r"^(standard input: )?line \d+: ", "", reason)
