"""A code as a linear space: its members, its dual, and the weights, supports and syndromes of words."""

import pickle

import numpy as np
import pytest

import rankrm

CODES = {
    "dual": ("abelian(3,3)", dict(family="monomial", distance=3, dual=True)),
    "gabidulin": ("GF(3^7)", dict(family="gabidulin", dimension=2, length=6)),
    "over GF(4)": ("GF(2^12)/GF(4)", dict(family="gabidulin", dimension=2, over_base=True)),
    "over Q(i)": ("Q(zeta16)", dict(subfield="Q(i)", order=0, over_base=True)),
    "basis": ("GF(16)", dict(order=0, basis=[8, 12, 15, 10])),
    "stacked": ("GF(2^6)", dict(family="gabidulin", dimension=2, interleave=2)),
    "side by side": ("GF(2^6)", dict(family="gabidulin", dimension=2, interleave=2, layout="side-by-side")),
    "reed-solomon": ("GF(16)", dict(family="reed-solomon", dimension=3, length=8, points="zfec")),
    "shards": ("GF(16)", dict(family="reed-solomon", dimension=3, length=8, interleave=2)),
    "prime field": ("GF(13)", dict(family="reed-solomon", dimension=3)),
}


@pytest.fixture(params=CODES, scope="module")
def each(request):
    field, keys = CODES[request.param]
    with rankrm.Code(field, **keys) as code:
        yield code


@pytest.mark.parametrize("form", ["matrix", "vector"])
def test_members_weights_and_syndromes(each, form):
    hamming = each.family == "reed-solomon"
    weight = each.hamming_weight if hamming else each.rank_weight_of_vector
    support = each.support if hamming else each.rank_support_of_vector
    sent = each.random_element(form=form, seed=1)
    assert sent == each.random_element(form=form, seed=1) != each.random_element(form=form, seed=2)
    assert weight(sent) >= each.distance
    for held in sent, np.array(sent, dtype=object):
        word = each.corrupt(held, each.radius, seed=1)
        assert held in each and word not in each
        error = each.decode(word).error
        assert weight(error) == len(support(error)) == each.radius
        found = each.decode_syndrome(each.syndrome(word))
        assert (found.message, found.codeword, found.rank) == (None, None, each.radius)
        assert type(found.error) is type(held) and np.array_equal(found.error, error)
        zero = each.decode_syndrome(each.syndrome(held)).error
        assert zero in each and weight(zero) == len(support(zero)) == 0


def test_known_weights_and_supports():
    code = rankrm.Code("GF(16)", family="gabidulin", dimension=2)
    assert (code.rank_weight_of_vector([0, 3, 5, 6]), code.rank_support_of_vector([0, 3, 5, 6])) == (2, [3, 5])
    assert code.rank_support_of_vector(bytes([7, 7, 0, 1])) == bytes([7, 1])
    assert [0, 0, 0] not in code
    code = rankrm.Code("Q(sqrt2,sqrt3)", order=0)
    assert code.rank_support_of_vector(["a", "-a/2", "0", "1+b"]) == ["a", "1 + b"]
    assert code.rank_support_of_vector(np.outer([1, 2, 0, 3], [0, 1, 5, 1])).tolist() == [[1, 2, 0, 3]]
    code = rankrm.Code("GF(13)", family="reed-solomon", dimension=2, length=5)
    assert (code.hamming_weight([0, 4, 0, 0, 4]), code.support([0, 4, 0, 0, 4])) == (2, [1, 4])


def test_a_syndrome_with_erasures_or_too_far():
    code = rankrm.Code("GF(13)", family="reed-solomon", dimension=3, length=7)
    error = [5, 1, 2, 0, 0, 0, 0]
    assert code.decode_syndrome(code.syndrome(error), erased_columns=[0, 1]).error == error
    with pytest.raises(rankrm.TooFarError):
        code.decode_syndrome(code.syndrome(error))


def test_duals():
    code = rankrm.Code("GF(13)", family="reed-solomon", dimension=3, length=7)
    dual = pickle.loads(pickle.dumps(code.dual_code()))
    assert (dual.dimension, dual.distance) == (4, 4) and eval(repr(dual)).dimension == 4
    assert not (np.array(code.generator_matrix(elements="packed")) @ dual.random_element() % 13).any()
    assert dual.dual_code().encode([1, 2, 3]) == code.encode([1, 2, 3])
    # The dual basis of 1, √2, √3, √6 is 1/4, √2/8, √3/12, √6/24, and the one monomial left changes both signs.
    dual = rankrm.Code("Q(sqrt2,sqrt3)", order=1).dual_code()
    assert (dual.family, dual.encode([24], form="vector")) == ("monomial-dual", ["6", "-3*a", "-2*b", "a*b"])


def test_random_elements_are_all_the_codewords():
    code = rankrm.Code("GF(3)", family="reed-solomon", dimension=1, points=[0, 1, 2])
    assert {tuple(code.random_element(seed=seed)) for seed in range(20)} == {(0, 0, 0), (1, 1, 1), (2, 2, 2)}
    code = rankrm.Code("Q(sqrt2,sqrt3,sqrt5)", order=1)
    assert code.random_element() != code.random_element()
    assert set(np.ravel(code.decode(code.random_element(bits=1, seed=1)).message)) == {-1, 0, 1}


@pytest.mark.parametrize("call, reason", [
    (lambda c: [[0] * 8] * 7 in c, "matrix has 7 rows"),
    (lambda c: [None] + [0] * 7 in c, "missing cells"),
    (lambda c: c.rank_support_of_vector([None] + [0] * 7), "missing cells"),
    (lambda c: c.hamming_weight([0] * 8), "use rank_weight_of_vector"),
    (lambda c: c.decode_syndrome([0] * 3), "syndrome has 3 elements"),
    (lambda c: c.random_element(bits=0), "at least 1"),
    (lambda c: rankrm.Code("GF(13)", family="reed-solomon", dimension=2).rank_weight_of_vector([0] * 12), "hamming"),
    (lambda c: rankrm.Code("GF(16)", order=3).dual_code(), "dual"),
], ids=range(8))
def test_bad_input(code, call, reason):
    with pytest.raises(rankrm.InputError, match=reason):
        call(code)
