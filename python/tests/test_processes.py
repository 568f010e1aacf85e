import gc
import itertools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from conftest import MESSAGE, children

import rankrm


def round_trip(code, n):
    message = [[n + x for x in row] for row in MESSAGE]
    return code.decode(code.corrupt(code.encode(message), 1)).message == message


def test_threads(code):
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda n: round_trip(code, n), range(200)))


@pytest.mark.parametrize("method", ["fork", "spawn"])
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_pools(code, method):
    gc.collect()  # An equal code that is collected later would end this one's children.
    assert round_trip(code, 0)
    before = children()
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert all(pool.starmap(round_trip, [(code, n) for n in range(4)], chunksize=2))
        with pytest.raises(rankrm.TooFarError) as caught:
            pool.apply(code.decode, [code.corrupt(code.encode(MESSAGE), 2, seed=1)], {"engine": "exact"})
        assert caught.value.proved
    assert round_trip(code, 1) and children() == before


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_fork_in_the_middle_of_a_stream(code):
    words = [code.encode([[n] * 8] * 4) for n in range(50)]
    outcomes = code.decode_many(words)
    next(outcomes)
    pid, right = os.fork(), False
    try:
        right = [o.message[0][0] for o in outcomes] == list(range(1, 50)) and round_trip(code, 3)
    finally:
        if pid == 0:
            os._exit(0 if right else 1)
    assert right and os.waitpid(pid, 0)[1] == 0


def test_pickling(code):
    result = code.decode(code.encode(MESSAGE))
    assert pickle.loads(pickle.dumps(result)).message == MESSAGE
    assert round_trip(pickle.loads(pickle.dumps(code)), 5)


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_killed_children_are_replaced(code, how):
    assert round_trip(code, 0)
    words = np.array([code.encode([[n] * 8] * 4) for n in range(3)] * 500)
    for held in words, words.tolist():
        got = []
        for n, outcome in enumerate(code.decode_many(held)):
            got.append(outcome.message[0][0])
            for pid in children() if n == 5 else ():
                os.kill(pid, how)
        assert got == [0, 1, 2] * 500
    assert round_trip(code, 1)


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    def install(script):
        path = tmp_path / "rankrm"
        path.write_text("#!/bin/sh\n" + script)
        path.chmod(0o755)
        monkeypatch.setenv("RANKRM_COMMAND", str(path))
    return install


@pytest.mark.parametrize("script, error, reason", [
    ("kill -9 $$", ChildProcessError, "was killed"),
    ("echo 'panic: oops' >&2; exit 2", ChildProcessError, "status 2: panic: oops"),
    ("echo 'error while loading shared libraries: libflint.so' >&2; exit 127", OSError, "install FLINT"),
    ("echo 'libc.so.6: version GLIBC_2.38 not found' >&2; exit 1", OSError, "from source.*GLIBC_2.38"),
    ("exit 1", ChildProcessError, "status 1"),
    ("exit 0", ChildProcessError, "was killed"),
])
def test_a_command_that_cannot_work(code, stand_in, script, error, reason):
    stand_in(script)
    for call in (lambda: code.decode(MESSAGE), lambda: list(code.decode_many([MESSAGE])), code.simulate,
                 lambda: rankrm.repair([[1]], b"")):
        with pytest.raises(error, match=reason):
            call()


@pytest.mark.filterwarnings("ignore:the parity")
def test_sigchld_ignored():
    table = [[i**j for j in range(5)] for i in range(1, 6)]
    previous = signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        parity = rankrm.protect(table, 1)
        assert rankrm.repair([[0] * 5] + table[1:], parity) == table
        with pytest.raises(rankrm.TooFarError):
            rankrm.repair([[0] * 5] * 3 + table[3:], parity)
        with pytest.raises(rankrm.InputError):
            rankrm.Code("Q(sqrt2)", order=7)
    finally:
        signal.signal(signal.SIGCHLD, previous)


@pytest.mark.parametrize("before, between", [
    ("os.close(0)", ""),
    ("os.closerange(0, 3)", ""),
    ("signal.signal(signal.SIGPIPE, signal.SIG_DFL)", "p = rankrm._command._idle[0]._process; p.kill(); p.wait()"),
])
def test_an_unusual_interpreter(before, between):
    program = f"""
import os, rankrm, signal
{before}
code = rankrm.Code("Q(sqrt2)", order=0)
assert code.decode([[1, 0], [0, 1]]).message == [[1, 0]]
{between}
assert code.decode([[2, 0], [0, 2]]).message == [[2, 0]]"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_no_command(monkeypatch):
    monkeypatch.setenv("RANKRM_COMMAND", "/nowhere/rankrm")
    with pytest.raises(FileNotFoundError, match="install the package with pip"):
        rankrm.Code("Q(sqrt2)", order=0)


def test_full_pipes_stop_nothing(code, stand_in):
    word = [[10**4000 * x for x in row] for row in code.encode(MESSAGE)]
    real = os.environ["RANKRM_COMMAND"]
    stand_in(f"yes note | head -c 200000 >&2; exec '{real}' \"$@\"")
    with pytest.warns(UserWarning, match="note"):
        assert code.decode(word).codeword == word
        assert [o.codeword == word for o in code.decode_many([word] * 8)] == [True] * 8


def test_ctrl_c_in_the_middle_of_a_word():
    code = rankrm.Code("Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11,sqrt13)", order=1)
    slow = code.corrupt([[0] * 64] * 64, 15, seed=1)  # The exact engine needs minutes.
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for call in lambda: code.decode(slow, engine="exact"), lambda: list(code.decode_many([slow], engine="exact")):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.3)
                call()
            assert children() == []
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert code.decode(np.eye(64, dtype=int), engine="exact").rank == 0


def test_no_process_outlives_its_use():
    code = rankrm.Code("Q(sqrt2,sqrt3,sqrt5)", order=1)
    for _ in code.decode_many(itertools.repeat([[0] * 8] * 8)):
        assert len(children()) == 1
        break
    assert children() == []
    assert round_trip(code, 0) and len(children()) == 3
    del code
    gc.collect()
    assert children() == []


def test_idle_children_are_few(code, monkeypatch):
    monkeypatch.setattr(rankrm._command, "_MAX_IDLE", 2)
    for rank in range(4):
        code.corrupt([[0] * 8] * 8, rank)
    assert len(children()) == 2


@pytest.mark.parametrize("end", ["pass", "os._exit(0)"])
def test_no_process_outlives_the_interpreter(end):
    program = f"""
import os, rankrm
code = rankrm.Code("Q(sqrt2)", order=0)
code.decode([[1, 0], [0, 1]])
print(rankrm._command._idle[0]._process.pid, flush=True)
{end}"""
    done = subprocess.run([sys.executable, "-W", "error", "-c", program], capture_output=True, text=True, check=True)
    assert done.stderr == ""
    for _ in range(600):
        state = subprocess.run(["ps", "-o", "stat=", "-p", done.stdout.strip()], capture_output=True, text=True).stdout
        if not state.strip() or "Z" in state:
            return
        time.sleep(0.05)
    pytest.fail("the child is still running")
