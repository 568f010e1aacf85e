import itertools
import sys
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import MESSAGE

import rankrm

# Multiplication by 1 + 2√2 in the basis 1, √2, √3, √6: the codeword of that message at order 0.
PRODUCT = [[1, 4, 0, 0], [2, 1, 0, 0], [0, 0, 1, 4], [0, 0, 2, 1]]


def plus_outer(matrix, u, v):
    return [[x + a * b for x, b in zip(row, v)] for row, a in zip(matrix, u)]


def test_parameters(code):
    assert (code.family, code.order, code.degree, code.type) == ("reed-muller", 1, 8, (2, 2, 2))
    assert (code.length, code.dimension, code.distance, code.radius, code.reach) == (8, 4, 4, 1, 1)
    assert code.monomials == ["1", "θ₁", "θ₂", "θ₃"]
    assert eval(repr(code)).dimension == 4


def test_field_by_keyword_and_in_the_long_form():
    field = {"polynomials": ["a^2-2", "b^2-3"], "automorphisms": [{"a": "-a"}, {"b": "-b"}]}
    assert rankrm.Code(field=field, order=np.int64(0)).encode([[1, 2, 0, 0]]) == PRODUCT


@pytest.mark.parametrize("scale", [1, 0, -1, Fraction(2, 3), 2**53 + 1, 2**63, 10**5000, Fraction(1, 10**5000)],
                         ids=itertools.count())
def test_known_answer_with_numbers_of_any_size(scale):
    limit = getattr(sys, "get_int_max_str_digits", int)()
    code = rankrm.Code("Q(sqrt2,sqrt3)", order=0)
    sent = [[scale * x for x in row] for row in PRODUCT]
    u, v = [1, 0, scale, 2], [3, -1, 0, 5]
    result = code.decode(plus_outer(sent, u, v))
    assert result.ok and result.unique and result.rank == 1
    assert result.message == [[scale, 2 * scale, 0, 0]]
    assert result.codeword == sent
    assert result.error == plus_outer([[0] * 4] * 4, u, v)
    assert {type(x) for row in result.codeword for x in row} <= {int, Fraction}
    assert getattr(sys, "get_int_max_str_digits", int)() == limit


@pytest.mark.parametrize("tenth", [0.1, Decimal("0.1"), "1/10", np.float32(0.1)], ids=repr)
def test_a_float_is_the_decimal_that_it_prints_as(tenth):
    code = rankrm.Code("Q(sqrt2,sqrt3)", order=0)
    word = [[tenth if i == j else type(tenth)(0) for j in range(4)] for i in range(4)]
    for held in word, np.array(word):
        assert list(code.decode(held).message[0]) == [Fraction(1, 10), 0, 0, 0]
    assert code.decode(np.eye(4) * 2.0**70).message[0, 0] == 2**70


@pytest.mark.parametrize("dtype", ["int8", "int64", ">i4", "float64", "object"])
def test_arrays_come_back_as_arrays(code, dtype):
    sent = code.encode(np.array(MESSAGE) % 2)
    word = sent.astype(dtype)
    word[3] = 9
    result = code.decode(np.asfortranarray(word))
    assert result.message.dtype == result.error.dtype == np.int64
    assert (result.message == np.array(MESSAGE) % 2).all() and (result.codeword == sent).all()


def test_what_int64_cannot_hold_comes_back_as_objects(code):
    for scale in 2**63, Fraction(1, 3):
        message = np.array(MESSAGE, dtype=object) * scale
        got = code.decode(code.corrupt(code.encode(message), 1)).message
        assert got.dtype == object and (got == message).all()


def test_vectors_keep_their_spelling():
    code = rankrm.Code("Q(sqrt2,sqrt3)", order=0)
    assert code.encode(["a"], form="vector") == ["a", "2", "a*b", "2*b"]
    assert code.decode(["a", "2", "a*b", "b"]).message == ["a"]
    # 1 + 2x + 3x² at the powers of 2, modulo 13.
    code = rankrm.Code("GF(13)", family="reed-solomon", dimension=3)
    sent = [(1 + 2 * 2**i + 3 * 4**i) % 13 for i in range(12)]
    assert code.encode([1, 2, 3]) == sent
    assert code.decode(np.array([0, 0] + sent[2:])).message.tolist() == [1, 2, 3]
    code = rankrm.Code({"polynomials": ["a"]}, family="reed-solomon", dimension=2, points=[0, 1, 2, Fraction(1, 2)])
    assert code.decode([1, 2, 99, Fraction(3, 2)]).codeword == [1, 2, 3, Fraction(3, 2)]


@pytest.mark.parametrize("field", ["GF(2^64)", "GF(2^127)", "GF(3^50)", f"GF({2**61 - 1}^4)"])
def test_long_packed_elements(field):
    code = rankrm.Code(field, family="gabidulin", dimension=2, length=4, points=None)
    for message in [2**64 - 1, 1], np.array([2**53, 2**62]):
        word = code.encode(message, form="vector")
        word[1] = 2**53
        assert list(code.decode(word, erased_rows=None).message) == list(message)


def test_booleans_are_bits():
    code = rankrm.Code("GF(2^8)", family="gabidulin", dimension=4, systematic=False)
    for word in np.eye(8, dtype=bool), np.eye(8, dtype=bool).tolist():
        assert np.flatnonzero(code.decode(word).message).tolist() == [0]


def test_bytes_of_a_qr_code():
    code = rankrm.Code("GF(256, 0x11d)", family="reed-solomon", length=26, dimension=16, first_root=0)
    data = bytes.fromhex("10200c566180ec11ec11ec11ec11ec11")
    word = code.encode(data)
    assert word == data + bytes.fromhex("a524d4c1ed36c7872c55")
    assert code.decode(bytes(5) + word[5:]).message == data


def test_erasures_and_missing_cells(code):
    sent = code.encode(MESSAGE)
    word = np.array(sent, dtype=float)
    word[2], word[:, 5], word[:, 6] = 99, -7, 1234
    with pytest.warns(UserWarning, match="check"):
        assert code.decode(word, erased_rows=[2], erased_columns=np.array([5, 6])).message.tolist() == MESSAGE
    direction = [1, 2, 0, 0, 0, 0, 0, 3]
    along = plus_outer(plus_outer(sent, direction, range(8)), range(8), [1] * 8)
    assert code.decode(along, erased_rows=[direction]).message == MESSAGE

    word = np.array(sent, dtype=float)
    word[2, :4], word[:, 5] = np.nan, 77
    for held in word, np.ma.masked_invalid(word), np.where(np.isnan(word), None, word).tolist():
        result = code.decode(held)
        assert np.array_equal(result.message, MESSAGE) and (result.erased_rows, result.rank) == ([2], 1)


def test_corrupt(code):
    sent = code.encode(np.array(MESSAGE))
    assert [np.linalg.matrix_rank(code.corrupt(sent, rank, bits=3) - sent) for rank in (0, 1, 3)] == [0, 1, 3]
    assert np.count_nonzero(code.corrupt(sent, 2, shape="sparse") - sent) == 2
    assert (code.corrupt(sent, 1, seed=5) == code.corrupt(sent, 1, seed=5)).all()
    first = code.corrupt(sent, 1)
    code.close()
    assert (code.corrupt(sent, 1) != first).any()


def test_beyond():
    code = rankrm.Code("Q(sqrt2,sqrt3,sqrt5,sqrt7,sqrt11)", order=1)
    word = code.corrupt([[0] * 32] * 32, code.reach, seed=1)
    with pytest.raises(rankrm.TooFarError):
        code.decode(word)
    result = code.decode(word, beyond=True, message_only=True)
    assert (result.rank, result.unique, result.codeword) == (9, False, None)
    assert not np.any(result.message)


def test_matrices_and_syndromes():
    code = rankrm.Code("GF(13)", family="reed-solomon", dimension=3, length=7)
    generator, checks = (np.array(m(elements="packed")) for m in (code.generator_matrix, code.parity_check_matrix))
    assert generator.tolist() == [[pow(2, i * j, 13) for j in range(7)] for i in range(3)]
    assert checks.shape == (4, 7) and not (checks @ generator.T % 13).any()
    word = np.arange(7)
    assert code.syndrome(word).tolist() == (checks @ word % 13).tolist()
    assert np.shape(rankrm.Code("Q(sqrt2,sqrt3)", order=1).generator_matrix()) == (3, 4, 4)


def test_simulate(code):
    assert [r[:5] for r in code.simulate(trials=20)] == [
        (0, 20, 20, 0, 0), (1, 20, 20, 0, 0), (2, 20, 0, 0, 20), (3, 20, 0, 0, 20)]
    assert [r.success for r in code.simulate(range(2), trials=5, erase_rows=2)] == [1, 0]


def test_explain(code):
    shown = code.explain(code.corrupt(code.encode(MESSAGE), 1))
    assert "Decoded: the error has rank 1." in repr(shown)
    assert ElementTree.fromstring(shown._repr_svg_()).tag.endswith("svg")
    assert "Not decoded" in code.explain(code.corrupt(code.encode(MESSAGE), 3, seed=1)).text


def test_too_far(code):
    with pytest.raises(rankrm.TooFarError, match="^no codeword within rank 1") as caught:
        code.decode(code.corrupt(code.encode(MESSAGE), 2, seed=1), engine="exact")
    assert caught.value.proved and not isinstance(caught.value, ValueError)


@pytest.mark.parametrize("call, reason", [
    (lambda c: rankrm.Code("Q(sqrt2,sqrt8)", order=0), "field"),
    (lambda c: rankrm.Code("GF(16)", family="gabidulin", dimention=2), '^unknown key "dimention"'),
    (lambda c: rankrm.Code("GF(16)", subfield="GF(8)", order=0), "subfield"),
    (lambda c: c.decode([[1, 2], [3, 4]]), "^matrix has 2 rows"),
    (lambda c: c.decode([]), "0 elements"),
    (lambda c: c.decode("word"), "not a value of type str"),
    (lambda c: c.decode(np.int64(3)), "not a value of type int64"),
    (lambda c: c.decode([[1j] * 8] * 8), "not an exact number"),
    (lambda c: c.decode([[float("inf")] * 8] * 8), "not an exact number"),
    (lambda c: c.decode([['1"]}\n{'] * 8] * 8), "row 1"),
    (lambda c: c.decode(bytes(8)), "finite fields of at most 256"),
    (lambda c: c.decode([[0] * 8] * 8, engine="quick"), "engine"),
    (lambda c: c.decode([[0] * 8] * 8, erased_rows=[8]), "outside"),
    (lambda c: c.encode(MESSAGE[1:]), "3 elements"),
    (lambda c: c.encode(MESSAGE, form="poly"), "form is"),
    (lambda c: c.corrupt([[0] * 8] * 8, 9), "more than the code's length"),
    (lambda c: c.corrupt([[0]], 1, seed=1), "^matrix has 1 row"),
    (lambda c: c.explain([[0]]), "^matrix has 1 row"),
    (lambda c: c.corrupt([[None] * 8] + [[0] * 8] * 7, 1), "missing cells"),
    (lambda c: c.syndrome([[None] * 8] + [[0] * 8] * 7), "missing cells"),
    (lambda c: c.simulate(trials=0), "at least 1"),
], ids=itertools.count())
def test_bad_input(code, call, reason):
    with pytest.raises(ValueError, match=reason):
        call(code)
    assert code.decode(code.encode(MESSAGE)).message == MESSAGE


def test_one_bad_word_does_not_end_a_stream(code):
    sent = code.encode(MESSAGE)
    words = [sent, [[1]], code.corrupt(sent, 2, seed=1), object(), code.encode(MESSAGE, form="vector"), ["1/0"] * 8,
             np.array(sent)]
    outcomes = list(code.decode_many(iter(words)))
    assert [type(o).__name__ for o in outcomes] == [
        "Result", "InputError", "TooFarError", "InputError", "Result", "InputError", "Result"]
    assert [o.ok for o in outcomes] == [True, False, False, False, True, False, True]
    assert "type object" in str(outcomes[3])
    assert outcomes[0].message == outcomes[6].message.tolist() == MESSAGE and outcomes[4].codeword == words[4]


@pytest.mark.parametrize("dtype", ["int16", ">i8", "float64"])
def test_stack_of_words(code, dtype):
    messages = np.arange(1200 * 32).reshape(-1, 4, 8) % 7
    words = np.array([code.encode(m) for m in messages[:7]] * 172)[:1200].astype(dtype)
    words[:, 2] = 5
    words[600, 3] = np.arange(8) ** 2
    outcomes = list(code.decode_many(words[::-1], message_only=True))[::-1]
    assert [i for i, o in enumerate(outcomes) if not o.ok] == [600]
    assert all((o.message == m).all() for o, m in zip(outcomes, messages) if o.ok) and len(outcomes) == 1200
    assert list(code.decode_many(words[:0])) == []
    assert [o.ok for o in code.decode_many(words[:2, :4])] == [False, False]


def test_answers_come_before_the_iterable_fails(code):
    def words():
        yield from [code.encode(MESSAGE)] * 3
        raise KeyError("no more")

    outcomes = code.decode_many(words())
    assert [next(outcomes).message for _ in range(3)] == [MESSAGE] * 3
    with pytest.raises(KeyError):
        next(outcomes)


def test_a_point_with_too_many_digits_for_repr():
    points = [1, 2, 10**5000]
    with rankrm.Code("Q", family="reed-solomon", dimension=2, points=points) as code:
        assert code.encode([0, 1]) == points
        assert "0" * 5000 in repr(code)
