"""Three ways to use the command: run it once, ask it about one word, or stream words through it.

Each starts the command again if it was killed, and gives up if that happens twice over one word.
"""

from __future__ import annotations

import contextlib
from collections import deque
from typing import Callable, Iterable, Iterator, NamedTuple

from ._child import TOO_FAR, Call, Child, Data

# The children that wait for a word, the latest last. Taking one is a single step, so it needs no lock.
_idle: list[Child] = []
# Each holds four file descriptors.
_MAX_IDLE = 32
# How far a stream reads ahead of its answers.
_AHEAD_WORDS, _AHEAD_BYTES = 512, 1 << 26


class Output(NamedTuple):
    """All that a command wrote."""

    text: str
    notes: str
    too_far: bool


def run(call: Call, data: bytes = b"") -> Output:
    """Run a command to its end."""
    for _ in range(2):
        with contextlib.closing(Child(call)) as child:
            child.send(data, last=True)
            while child.exchange():
                pass
            if child.status in (0, TOO_FAR):
                return Output(b"\n".join(child.lines).decode(), child.notes(), child.status == TOO_FAR)
            if not child.was_killed():
                break
    raise child.failure()


def _take(child: Child) -> bool:
    try:
        _idle.remove(child)
    except ValueError:  # Another thread has it.
        return False
    return True


def ask(call: Call, request: bytes) -> bytes:
    """Return the line that answers one word. The child stays for the next."""
    child = next((c for c in _idle[::-1] if c.call == call and _take(c)), None)
    # An idle child may have died long ago, which does not count as a try.
    for _ in range(2 if child is None else 3):
        child = child or Child(call)
        try:
            child.send(request)
            line = child.line()
            if line is None:
                killed, failure = child.was_killed(), child.failure()
        except BaseException:  # Its answer would go to the next caller.
            child.close()
            raise
        if line is not None:
            try:
                child.warn()
            finally:
                _idle.append(child)
            release(lambda _: len(_idle) > _MAX_IDLE)
            return line
        child.close()
        if not killed:
            break
        child = None
    raise failure


def release(chosen: Callable[[Call], bool]) -> None:
    """End some idle children, the oldest first."""
    for child in _idle[:]:
        if chosen(child.call) and _take(child):
            child.close()


def stream(call: Call, requests: Iterable[Data], header: Callable[[int], bytes] | None = None) -> Iterator[bytes]:
    """Yield the line that answers each request, in order.

    header(n) is what must go before the requests, once n of them have been answered. If the requests
    end in an exception, it is raised after the answers to those before it.
    """
    source = iter(requests)
    unanswered: deque[Data] = deque()
    answered, ahead, killed_at = 0, 0, -1
    more, fault = True, None
    while True:
        with contextlib.closing(Child(call)) as child:
            child.widen()
            for data in [header(answered) if header else b"", *unanswered]:
                child.send(data)
            while more or unanswered:
                room = more and len(unanswered) < _AHEAD_WORDS and ahead < _AHEAD_BYTES
                if child.lines:
                    child.warn()
                    answered, ahead = answered + 1, ahead - len(unanswered.popleft())
                    yield child.lines.popleft()
                elif not child.exchange(wait=not room):
                    break
                elif room and not child.lines:
                    try:
                        request = next(source)
                    except StopIteration:
                        more = False
                    except Exception as error:
                        more, fault = False, error
                    else:
                        unanswered.append(request)
                        ahead += len(request)
                        child.send(request)
            else:
                if fault is not None:
                    raise fault
                return
            if not child.was_killed() or killed_at == answered:
                raise child.failure()
            killed_at = answered
