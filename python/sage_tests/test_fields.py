"""Base fields, bases, and SageMath's own codes, each against SageMath's arithmetic."""

import pickle

import pytest
import sage.all as sage
from sage.all import GF, QQ, CyclotomicField, NumberField, QuadraticField, codes, matrix, vector
from sage.coding.linear_rank_metric import to_matrix_representation

import rankrm

x = QQ["x"].gen()
GAUSS = QuadraticField(-1, "i")
REAL = CyclotomicField(15).subfield(CyclotomicField(15).gen()**3 + CyclotomicField(15).gen()**12)


@pytest.fixture(autouse=True)
def seeded():
    sage.set_random_seed(1)


@pytest.mark.parametrize("theirs", [
    codes.GabidulinCode(GF(2**8), 7, 3),
    codes.GabidulinCode(GF(4**5), 5, 1, GF(4)),
    codes.GabidulinCode(GF(3**7), 6, 2, GF(3), GF(3**7).frobenius_endomorphism(3)),
    codes.ReedSolomonCode(GF(16), sage.ZZ(15), 9),
    codes.GeneralizedReedSolomonCode(GF(59).list()[:20], 8, GF(59).list()[1:21]),
], ids=str)
def test_their_codes(theirs):
    ours = pickle.loads(pickle.dumps(rankrm.Code(theirs)))
    assert ours.field is theirs.base_field() and ours.distance == theirs.minimum_distance()
    assert ours.generator_matrix() == theirs.generator_matrix()
    assert ours.parity_check_matrix() == theirs.parity_check_matrix()
    assert ours.dual_code().generator_matrix() == theirs.dual_code().generator_matrix()
    assert ours.random_element() in theirs and theirs.random_element() in ours
    message = sage.random_vector(ours.field, ours.dimension)
    sent = theirs.encode(message)
    word = ours.corrupt(sent, ours.radius, seed=1)
    error = word - sent
    assert ours.decode(word).message == message and word not in ours
    assert ours.syndrome(word) == theirs.syndrome(word)
    assert ours.decode_syndrome(theirs.syndrome(word)).error == error
    assert ours.decode_syndrome(list(theirs.syndrome(word))).error == list(error)
    if ours.family == "reed-solomon":
        assert (ours.hamming_weight(error), ours.support(error)) == (error.hamming_weight(), error.support())
        return
    assert ours.rank_weight_of_vector(error) == theirs.rank_weight_of_vector(error) == ours.radius
    for e in error, 0 * error:
        assert ours.rank_support_of_vector(e) == theirs.matrix_form_of_vector(e).column_space()
    result = rankrm.Code(theirs, over_base=True).decode(theirs.matrix_form_of_vector(word))
    assert (result.message, result.error) == (message, theirs.matrix_form_of_vector(error))


@pytest.mark.parametrize("layout, join", [("stacked", "stack"), ("side-by-side", "augment")])
@pytest.mark.parametrize("base", [GF(2), GF(4)], ids=str)
def test_interleaving_their_code(layout, join, base):
    field = GF(base.cardinality()**8)
    theirs = codes.GabidulinCode(field, 8, 2, base)
    ours = rankrm.Code(theirs, interleave=2, layout=layout, over_base=True)
    messages = [sage.random_vector(field, 2) for _ in range(2)]
    message = vector([*messages[0], *messages[1]])
    sent = getattr(matrix(theirs.matrix_form_of_vector(theirs.encode(messages[0]))), join)(
        theirs.matrix_form_of_vector(theirs.encode(messages[1])))
    assert ours.encode(message, form="matrix") == sent
    error = sage.random_matrix(base, sent.nrows(), 3) * sage.random_matrix(base, 3, sent.ncols())
    assert ours.decode(sent + error).message == message
    assert ours.rank_support_of_vector(error) == error.column_space()
    word = ours.corrupt(ours.encode(message), 3, seed=1)
    assert word - ours.decode_syndrome(ours.syndrome(word)).error == ours.encode(message)
    if layout == "stacked":
        u = sage.random_vector(field, 2)
        word = ours.encode(message) + vector([u[0]] * 8 + [u[1]] * 8)
        assert ours.decode(word, erased_rows=[u]).rank == 0


def test_their_codes_whose_duals_they_cannot_make():
    # With a generator of its own name, the field has no coercion from GF(4).
    ours = rankrm.Code(codes.GabidulinCode(GF(4**5, "z"), 5, 3, GF(4)))
    word = ours.corrupt(ours.random_element(), 1)
    assert ours.syndrome(word) == ours.parity_check_matrix() * word != 0
    assert word - ours.decode_syndrome(ours.syndrome(word)).error in ours
    assert ours.dual_code().generator_matrix() * ours.generator_matrix().T == 0
    whole = rankrm.Code(codes.GabidulinCode(GF(16), 4, 4))
    assert len(whole.syndrome(whole.random_element())) == 0 and sage.random_vector(GF(16), 4) in whole


def test_augmenting_their_code():
    theirs = codes.GabidulinCode(GF(2**9), 9, 3)
    ours = rankrm.Code(theirs, augmented_length=14)
    word = ours.random_element()
    assert word[:9] in theirs and word[9:] == 0
    assert ours.decode(ours.corrupt(word, 3, seed=1)).codeword == word


def kummer():
    base = CyclotomicField(3, "w")
    return base.extension(base["y"].gen()**3 - 2 - base.gen(), "s")


@pytest.mark.parametrize("field, subfield, base, orders", [
    (GAUSS.extension(x**4 - 2, "a"), None, GAUSS, (4,)),
    (GAUSS.extension(x**4 - 2, "a"), GAUSS, GAUSS, (4,)),
    (kummer(), None, kummer().base_field(), (3,)),
    (NumberField(x**8 + 28 * x**4 + 2500, "t"), GAUSS, GAUSS, (4,)),
    (CyclotomicField(16), GAUSS, GAUSS, (4,)),
    (CyclotomicField(15), REAL, REAL[0], (2, 2)),
    (CyclotomicField(16), GAUSS.embeddings(CyclotomicField(16))[1], GAUSS, (4,)),
    (GAUSS.extension(x**3 - 3 * x - 1, "c"), GAUSS, GAUSS, (3,)),
    (GF(2**8), GF(2**8).subfield(2).Hom(GF(2**8)).list()[1], GF(2**8).subfield(2), (4,)),
    (GF(3**6, "t"), GF(9, "u"), GF(9, "u"), (3,)),
], ids=range(10))
def test_base_fields(field, subfield, base, orders):
    code = pickle.loads(pickle.dumps(rankrm.Code(field, subfield=subfield, order=0, over_base=True)))
    assert code.type == orders
    c, n = field.random_element(), code.length
    sent = code.encode(vector([c]), form="matrix")
    assert sent.base_ring() is base and sent.dimensions() == (n, n)
    assert code.encode(vector([c**2]), form="matrix") == sent**2  # Each is the matrix of a multiplication.
    error = sage.random_matrix(base, n, 1) * matrix(base, [base.gen()**j for j in range(n)])
    result = pickle.loads(pickle.dumps(code)).decode(sent + error)
    assert (result.message, result.error, result.rank) == (vector([c]), error, error.rank())
    assert code.rank_support_of_vector(error) == error.column_space()
    assert code.decode((sent + error).rows()).error == error
    if hasattr(subfield, "codomain"):
        assert code.encode(vector([subfield(base.gen())]), form="matrix") == base.gen()


def test_a_relative_field_keeps_its_base_and_its_basis():
    field = GAUSS.extension(x**4 - 2, "a")
    a, i = field.gens()
    code = rankrm.Code(field, family="gabidulin", dimension=2)
    assert code.generator_matrix() == matrix([[1, a, a**2, a**3], [1, i * a, -a**2, -i * a**3]])
    assert code.rank_weight_of_vector(vector([a, i * a, 0, 1 + i])) == 2
    word = code.random_element()
    assert code.decode(matrix([list(c) for c in word]).T).codeword == matrix([list(c) for c in word]).T
    assert code.dual_code().random_element() * word == 0


def test_an_abelian_tower_is_over_the_rationals_unless_told():
    field = QuadraticField(2, "r").extension(x**2 - 3, "s")
    subfields = None, QQ, field.base_field(), QuadraticField(3), "Q(sqrt6)"
    assert [rankrm.Code(field, subfield=k, order=0).length for k in subfields] == [4, 4, 2, 2, 2]
    ours, named = rankrm.Code(CyclotomicField(16), subfield=GAUSS, order=1), rankrm.Code("Q(zeta16)/Q(i)", order=1)
    assert ours.generator_matrix(elements="expression") == named.generator_matrix(elements="expression")


@pytest.mark.parametrize("field, basis", [
    (GF(2**6, "z"), lambda z: [z**(5 + j) for j in range(6)]),
    (GF(5**4, "z"), lambda z: [z**7 * (z + 2)**j for j in range(4)]),
    (CyclotomicField(5), lambda z: [z / 2, z**2, z**4, z**3]),
], ids=str)
def test_basis(field, basis):
    basis = vector(basis(field.gen()))
    n = len(basis)
    code = rankrm.Code(field, order=0, basis=basis)
    c = field.random_element()
    assert code.generator_matrix() == matrix([basis]) and code.encode(vector([c])) == c * basis
    sent = code.encode(vector([c]), form="matrix")
    assert basis * sent == c * basis and code.decode(sent).message == vector([c])
    u, v = field.random_element(), vector(field.prime_subfield(), range(1, n + 1))
    word = c * basis + u * vector([1] * n) + field.gen() * v
    result = code.decode(word, erased_rows=[u], erased_columns=[v])
    assert (result.message, result.rank) == (vector([c]), 0)
    assert code.syndrome(word) == code.parity_check_matrix() * word
    assert code.decode_syndrome(code.syndrome(u * v)).error == u * v
    assert code.dual_code().random_element() * basis == 0
    assert [basis * b / u in field.prime_subfield() for b in code.rank_support_of_vector(u * v).basis()] == [True]


def test_points_are_not_in_the_basis():
    field = GF(16, "z")
    z = field.gen()
    basis = [z**3, z**6, z**12, z**9]
    theirs = codes.GeneralizedReedSolomonCode([0, 1, z, z**2, z**3], 2, [z] * 5)
    for ours in rankrm.Code(theirs, basis=basis), *(
            rankrm.Code(field, family="reed-solomon", dimension=2, length=5, multipliers=[z] * 5, basis=basis, **keys)
            for keys in ({"points": "zfec"}, {"points": "(0, 1, z, z^2, z^3)"})):
        assert ours.generator_matrix() == theirs.generator_matrix()
        assert ours.encode(vector([z, 1])) == theirs.encode(vector([z, 1]))
    theirs = codes.GabidulinCode(field, 3, 1)
    word = rankrm.Code(theirs, basis=basis).encode(vector([z]), form="matrix")
    assert word == to_matrix_representation(theirs.encode(vector([z])), GF(2), basis)


def test_monomials_as_their_values():
    field = NumberField([x**2 - 2, x**3 - 3 * x - 1], "a,b")
    code = rankrm.Code(field, family="monomial", monomials=[vector([0, 0]), (sage.ZZ(1), 0), [0, 1]], dual=True)
    hyperbolic = rankrm.Code(field, family="monomial", distance=sage.ZZ(3))
    assert code.generator_matrix() * hyperbolic.generator_matrix().T == 0


@pytest.mark.parametrize("call, reason", [
    (lambda: rankrm.Code(codes.HammingCode(GF(2), 3)), "neither a Gabidulin"),
    (lambda: rankrm.Code(codes.GabidulinCode(GF(16), 4, 2), dimension=3), "already has its dimension"),
    (lambda: rankrm.Code(GAUSS.extension(x**3 - 2, "a"), order=0), "not Galois over Number Field in i"),
    (lambda: rankrm.Code(GAUSS.extension(x**4 - 2, "a"), subfield=QQ, order=0), "commute"),
    (lambda: rankrm.Code(CyclotomicField(5), subfield=GAUSS, order=0), "not a subfield"),
    (lambda: rankrm.Code(GF(16), subfield=4, order=0), "subfield is a field"),
    (lambda: rankrm.Code("GF(16)", subfield=GF(4), order=0), "SageMath's too"),
    (lambda: rankrm.Code(GF(4), order=0, basis=[1, 1]), "2 elements that are independent"),
    (lambda: rankrm.Code(GF(4), order=0, basis=[1]), "2 elements that are independent"),
    (lambda: rankrm.Code(GF(4), order=0, basis="1, z2"), "a list of its elements"),
    (lambda: rankrm.Code(GF(16), subfield=GF(4), order=0).decode(matrix(GF(4), 3, 2)), "needs 2 rows"),
    (lambda: rankrm.Code(GF(16), subfield=GF(4), order=0).encode(matrix(GF(4), 1, 2)), "not in the prime field"),
    (lambda: rankrm.Code("GF(16)/GF(4)", order=0, over_base=True).decode(matrix(GF(2), 2)), "both fields"),
    (lambda: rankrm.Code(GF(16), subfield=GF(4), order=0).decode([[GF(4).gen(), None], [0, 1]]), "no missing cell"),
    (lambda: rankrm.Code(kummer(), order=0, over_base=True).decode(matrix(sage.RR, 3)), "entries are in Real"),
], ids=range(15))
def test_refusals(call, reason):
    with pytest.raises(rankrm.InputError, match=reason):
        call()
