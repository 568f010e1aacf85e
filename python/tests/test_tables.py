import io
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
@pytest.mark.filterwarnings("ignore:the parity saves little")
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


def _command(*arguments, data):
    return subprocess.run([os.environ["RANKRM_COMMAND"], *arguments], input=data, capture_output=True, check=True)


def _saved(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


FLOATS = [(CENTS / 7000).astype("float16"), (CENTS * 12345.678).astype("float32"), CENTS * 1.2345e17]


@pytest.mark.parametrize("table", FLOATS, ids=lambda t: str(t.dtype))
def test_the_command_reads_a_float_array_alike(table, tmp_path):
    parity = _command("protect", "--rank=1", data=_saved(table)).stdout
    with np.printoptions(legacy="1.13"):
        assert rankrm.protect(table, 1) == rankrm.protect(np.ma.array(table), 1) == parity
        # Lists go as CSV, in the spellings that arrays too had in earlier releases.
        for rows in [list(row) for row in table], table.tolist():
            assert rankrm.repair(rows, parity) == rows
            (tmp_path / "parity").write_bytes(rankrm.protect(rows, 1))
            done = _command("repair", "--parity", tmp_path / "parity", data=_saved(table))
            assert done.stdout == _saved(table) and b"undamaged" in done.stderr
            damaged = np.ma.array(table, mask=np.indices(table.shape)[0] < 2)
            assert _saved(rankrm.repair(damaged, rankrm.protect(rows, 1))) == _saved(table)


def test_every_half_precision_float_as_numpy_prints_it():
    table = np.arange(0x7c00, dtype="uint16").view("float16").reshape(-1, 8)
    with pytest.warns(UserWarning):
        parity = rankrm.protect([list(row) for row in table], 4)
    assert _saved(rankrm.repair(table, parity)) == _saved(table)


def test_a_cast_is_undone():
    repaired = rankrm.repair((CENTS / 100).astype("float32"), rankrm.protect(CENTS / 100, 1))
    assert _saved(repaired) == _saved(CENTS / 100)


def test_floats_that_cannot_hold_the_answer():
    table = (CENTS / 4).astype(object)
    table[2, 0] = Fraction(1, 3)
    assert (rankrm.repair(CENTS / 4, rankrm.protect(table, 1)) == table).all()


def test_low_rank_floats_from_parity_alone():
    matrix = CENTS[:, :1] @ CENTS[:1] / 4
    assert rankrm.repair(None, rankrm.protect(matrix, 1)) == matrix.tolist()


def test_exact():
    table = [[f"{i * i:05}", *(f"{n / 10:.2f}" for n in row)] for i, row in enumerate(CENTS.tolist())]
    saved = [[f"{float(text):.10g}" for text in row] for row in table]
    parity = rankrm.protect(table, 1)
    assert rankrm.repair(saved, parity) == [[then[0], *now[1:]] for then, now in zip(table, saved)]
    assert rankrm.repair(saved, parity, exact=True) == table


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning", "ignore:the parity")
def test_matrices_booleans_and_marks_of_missing_cells():
    for table in CENTS, (CENTS / 100).astype("float32"), CENTS > 0:
        parity = rankrm.protect(np.matrix(table), 1)
        assert (rankrm.repair(np.matrix(table), parity) == table).all()
        rows = [list(row) for row in table]
        rows[3] = [np.ma.masked] * 12
        assert rankrm.repair(rows, parity)[3] == pytest.approx(table[3].tolist())
    code = rankrm.Code("Q(sqrt2,sqrt3)", order=0)
    for word in np.matrix(np.eye(4, dtype="float32")), [list(row) for row in np.eye(4, dtype=bool)]:
        assert code.decode(word).rank == 0

    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame(CENTS).astype("Int64")
    frame.iloc[5] = pd.NA
    assert (rankrm.repair(frame, rankrm.protect(CENTS, 1)) == CENTS).all()
    assert code.decode([[pd.NA, 0, 0, 0], *np.eye(4, dtype=int)[1:].tolist()]).rank == 0
