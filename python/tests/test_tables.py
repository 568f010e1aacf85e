import os
import subprocess
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import rankrm

CENTS = np.random.default_rng(1).integers(-10**5, 10**5, (40, 12))


@pytest.mark.parametrize("table", [
    CENTS, CENTS / 100, CENTS.T / 7, (CENTS / 100).astype("float32"), CENTS.astype("int32"),
    CENTS.astype(object) * 10**30, CENTS.astype(object) * Fraction(1, 3),
], ids=lambda t: str(t.dtype))
def test_arrays(table):
    parity = rankrm.protect(table, 2)
    damaged = table.copy()
    damaged[3], damaged[:, 7] = 0, 999
    kept = damaged.copy()
    repaired = rankrm.repair(damaged, parity)
    assert repaired.dtype == table.dtype and (repaired == table).all() and (damaged == kept).all()


def test_missing_cells():
    table = CENTS / 100
    table[9, 9] = np.nan
    damaged = table.copy()
    damaged[[1, 5, 6]], damaged[:, 0], damaged[9, 9] = np.nan, np.nan, 4
    assert np.array_equal(rankrm.repair(damaged, rankrm.protect(table, 2)), table, equal_nan=True)


def test_infinities_are_missing_cells_or_text():
    table = CENTS / 100
    table[0, 0] = -np.inf
    damaged = table.copy()
    damaged[0], damaged[5] = np.inf, np.inf
    assert np.array_equal(rankrm.repair(damaged, rankrm.protect(table, 1)), table)


def test_strings_of_digits_stay_strings():
    table = [[f"{i:03}", "1e3", *row] for i, row in enumerate(CENTS.tolist())]
    assert rankrm.repair([[9] * 14] + table[1:], rankrm.protect(table, 1)) == table


def test_a_dtype_that_cannot_hold_the_answer():
    table = CENTS.astype(object)
    table[2, :2] = Fraction(1, 3), 2**70
    repaired = rankrm.repair(CENTS, rankrm.protect(table, 1))
    assert repaired.dtype == object and (repaired == table).all()


@pytest.mark.parametrize("cell", [int, float, str, lambda n: Decimal(n) / 100, lambda n: Fraction(2 * n + 1, 2)])
def test_lists_with_text(cell):
    table = [['a "b",\nc', *"defghijklmno"]] + [[f"r{i}", *map(cell, row)] for i, row in enumerate(CENTS.tolist())]
    damaged = [row[:] for row in table]
    damaged[0][0], damaged[4], damaged[7] = "lost", [None] * 13, [None] * 13
    repaired = rankrm.repair(damaged, rankrm.protect(table, 1))
    assert repaired == table
    assert isinstance(repaired[4][3], type(table[4][3])) and repaired[5][3] is table[5][3]


def test_low_rank_from_parity_alone():
    matrix = CENTS[:, :2] @ CENTS[:2]
    assert rankrm.repair(None, rankrm.protect(matrix, 2)) == matrix.tolist()


def test_failures():
    parity = rankrm.protect(CENTS, 1)
    damaged = CENTS.copy()
    damaged[:3] = np.arange(36).reshape(3, 12) ** 3
    with pytest.raises(rankrm.TooFarError):
        rankrm.repair(damaged, parity)
    for call in (lambda: rankrm.repair(CENTS, parity[:-9]), lambda: rankrm.protect([1, 2, 3], 1),
                 lambda: rankrm.protect(CENTS, 0)):
        with pytest.raises(ValueError):
            call()
    with pytest.warns(UserWarning, match="no smaller"):
        rankrm.protect([[1, 2], [3, 4]], 1)


def test_the_parity_is_a_parity_file(tmp_path):
    (tmp_path / "parity").write_bytes(rankrm.protect(CENTS, 1))
    lines = [",".join(map(str, row)) + "\n" for row in CENTS.tolist()]
    done = subprocess.run(
        [os.environ["RANKRM_COMMAND"], "repair", "--parity", tmp_path / "parity"],
        input="".join(lines[:5] + ["0," * 11 + "0\n"] + lines[6:]), capture_output=True, text=True, check=True)
    assert done.stdout == "".join(lines)
