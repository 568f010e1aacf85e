import gc
import os
import subprocess

import pytest

import rankrm


def children():
    """The ids of this process's rankrm children, zombies included."""
    listing = subprocess.run(["ps", "-A", "-o", "ppid=,pid=,comm="], capture_output=True, text=True, check=True)
    rows = (line.split(None, 2) for line in listing.stdout.splitlines())
    return [int(pid) for parent, pid, name in rows if int(parent) == os.getpid() and "rankrm" in name]


@pytest.fixture
def code():
    with rankrm.Code("Q(sqrt2,sqrt3,sqrt5)", order=1) as made:
        yield made


@pytest.fixture(autouse=True, scope="session")
def nothing_is_left():
    yield
    gc.collect()
    assert children() == []


MESSAGE = [[(7 * i + 3 * j) % 11 - 5 for j in range(8)] for i in range(4)]
