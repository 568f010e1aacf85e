import pickle

import numpy as np
import pytest

import rankrm


@pytest.fixture
def code():
    with rankrm.Code("Q(sqrt2,sqrt3,sqrt5,sqrt7)", order=1) as made:
        yield made


MESSAGE = np.random.default_rng(1).integers(-128, 128, (5, 16))


def test_search_goes_to_the_limit_or_to_its_rank(code):
    assert (code.radius, code.reach, code.limit) == (3, 4, 7)
    word = code.corrupt(code.encode(MESSAGE), 6, seed=1)
    for search in True, 6, np.int64(6):
        result = code.decode(word, search=search)
        assert np.array_equal(result.message, MESSAGE)
        assert (result.rank, result.unique, result.exact) == (6, False, True)
    for search in False, 0, 5:
        with pytest.raises(rankrm.TooFarError):
            code.decode(word, search=search)
    assert [r.rank for r in code.decode_many([word], search=True)] == [6]
    assert np.array_equal(code.decode_array(word[None], search=True)[0], MESSAGE)
    assert [r.decoded for r in code.simulate([6], trials=2, search=True)] == [2]


def test_a_codeword_plus_a_product_of_doubles(code):
    rng = np.random.default_rng(2)
    word = code.encode(MESSAGE) + 100 * rng.normal(size=(16, 4)) @ rng.normal(size=(4, 16))
    with pytest.raises(rankrm.TooFarError, match="noisy"):
        code.decode(word)
    for noisy in word, word.round(2), word.astype("f4"):
        result = code.decode(noisy, noisy=True)
        assert np.array_equal(result.message, MESSAGE)
        assert (result.rank, result.exact) == (4, False)
        assert "exact=False" in repr(result)
    assert code.decode(word.round(2), noisy=True).noise == pytest.approx(0.01 / 12 ** 0.5, rel=0.2)
    with pytest.raises(rankrm.TooFarError) as refusal:
        code.decode(word + 4 * rng.normal(size=word.shape), noisy=True)
    assert refusal.value.noise == pytest.approx(4, rel=0.4)
    assert refusal.value.tolerance < 1


def test_corrupt_and_simulate_add_noise(code):
    word = code.corrupt(code.encode(MESSAGE), 2, noise=0.01, noise_kind="uniform", seed=1)
    assert code.decode(word, noisy=True).noise == pytest.approx(0.01, rel=0.2)
    assert [code.simulate([2], trials=2, noise=0.01, noisy=noisy)[0].decoded for noisy in (False, True)] == [0, 2]


def test_rates_count_unproved_answers_outside_their_fields(code):
    [noisy], [exact] = (code.simulate([2], trials=3, noise=noise, noisy=True) for noise in (0.01, 0))
    assert (noisy.unproved, exact.unproved, pickle.loads(pickle.dumps(noisy)).unproved) == (3, 0, 3)
    rank, trials, decoded, wrong, refused, _, _, _, _ = noisy
    assert (rank, trials, decoded, wrong, refused) == (2, 3, 3, 0, 0)
    assert repr(noisy).startswith("Rates(rank=2, ") and repr(noisy).endswith(", unproved=3)")
    assert "unproved" not in repr(exact)
