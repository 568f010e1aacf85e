"""Words that SageMath encodes, we decode, and the reverse. `make test-sage` runs these."""

import doctest
import pickle
import re
from pathlib import Path

import pytest
import sage.all as sage
from sage.all import GF, QQ, ZZ, CyclotomicField, NumberField, QuadraticField, codes, matrix, vector
from sage.repl.preparse import preparse

import rankrm

x = QQ["x"].gen()


@pytest.fixture(autouse=True)
def seeded():
    sage.set_random_seed(1)


def low_rank(field, scalars, length, rank):
    return sum(field.random_element() * vector(field, [scalars() for _ in range(length)]) for _ in range(rank))


@pytest.mark.parametrize("field, base, n, k", [
    (GF(2**8, "z"), GF(2), 8, 4),
    (GF(2**8, "b", modulus=x**8 + x**4 + x**3 + x + 1), GF(2), 7, 3),
    (GF(2**20), GF(2), 12, 4),
    (GF(3**12, "t"), GF(3), 9, 3),
    (GF(4**6), GF(4), 6, 2),
], ids=str)
def test_gabidulin(field, base, n, k):
    theirs = codes.GabidulinCode(field, n, k, base)
    ours = rankrm.Code(field, subfield=base, family="gabidulin", dimension=k, points=theirs.evaluation_points())
    assert ours.generator_matrix() == theirs.generator_matrix()
    assert ours.generator_matrix() * ours.parity_check_matrix().T == 0
    message = sage.random_vector(field, k)
    sent = theirs.encode(message)
    received = sent + low_rank(field, lambda: field(base.random_element()), n, ours.radius)
    result = ours.decode(received)
    assert (result.message, result.codeword, result.error) == (message, sent, received - sent)
    assert result.message.base_ring() is field
    assert ours.syndrome(received) == ours.parity_check_matrix() * received
    assert theirs.decode_to_code(ours.corrupt(ours.encode(message), ours.radius, seed=1)) == sent


@pytest.mark.parametrize("field", [GF(59), GF(2**61 - 1), GF(2**6), GF(7**3, "u")], ids=str)
def test_reed_solomon(field):
    points = [field.gen()**i if field.degree() > 1 else field(i) for i in range(20)]
    multipliers = [p if p else field(1) for p in points[::-1]]
    theirs = codes.GeneralizedReedSolomonCode(points, 8, multipliers)
    ours = rankrm.Code(field, family="reed-solomon", dimension=ZZ(8), points=points, multipliers=multipliers)
    message = sage.random_vector(field, 8)
    sent = theirs.encode(message)
    assert ours.decode(sage.channels.StaticErrorRateChannel(theirs.ambient_space(), 6)(sent)).message == message
    assert ours.decode([None] * 11 + list(sent[11:])).codeword == list(sent)
    assert theirs.decode_to_message(ours.corrupt(ours.encode(message), 6, seed=1)) == message


def relative():
    base = QuadraticField(2, "r")
    return base.extension(base["y"].gen()**2 - 2 - base.gen(), "s")


@pytest.mark.parametrize("field", [
    NumberField(x**4 - 10 * x**2 + 1, "w"), NumberField(9 * x**4 + 1, "w"), CyclotomicField(15), CyclotomicField(10),
    NumberField([x**2 - 2, x**3 - 3 * x - 1], "a,b"), QQ[sage.sqrt(2), sage.sqrt(3)], relative(),
], ids=str)
def test_number_fields(field):
    code = rankrm.Code(field, order=0)
    c = field.random_element()
    points = code.generator_matrix()[0]
    assert matrix([[(p * q).trace() for p in points] for q in points]).rank() == field.absolute_degree()
    assert code.encode([c]) == list(c * points)
    error = low_rank(field, QQ.random_element, code.length, code.radius)
    result = pickle.loads(pickle.dumps(code)).decode(c * points + error)
    assert (result.message, result.error) == (vector([c]), error)
    # Each row of the next order's generator matrix is an automorphism's values.
    automorphisms = [vector(map(g, points)) for g in field.embeddings(field)]
    assert all(row in automorphisms for row in rankrm.Code(field, order=1).generator_matrix())

    u, v = field.random_element(), vector(range(1, code.length + 1))
    word = c * points + u * sage.random_vector(QQ, code.length) + field.gen() * v
    assert code.decode(word, erased_rows=[u], erased_columns=[v]).message == vector([c])


def test_the_rationals_and_quadratic_fields():
    code = rankrm.Code(QQ, family="reed-solomon", dimension=2, points=[0, 1, 2, QQ(1) / 2])
    assert code.decode(vector([1, 2, 99, QQ(3) / 2])).message == vector([1, 1])
    field = QuadraticField(-1, "i")
    assert rankrm.Code(field, order=0).encode([field.gen()]) == [field.gen(), -1]


@pytest.mark.parametrize("field, ring", [("Q(sqrt2,sqrt3)", QQ), ("Q(sqrt2,sqrt3)", ZZ), ("GF(5^4)", GF(5))], ids=str)
def test_matrices_over_the_prime_field(field, ring):
    code = rankrm.Code(field, order=0)
    message = sage.random_matrix(ring, 1, 4) * 3**10000
    sent = code.encode(message)
    error = sage.random_matrix(ring, 4, 1) * sage.random_matrix(ring, 1, 4)
    result = code.decode(sent + error)
    assert (result.message, result.error) == (message, error)
    assert result.codeword.base_ring() is ring.fraction_field()
    assert matrix(ring, code.decode((sent + error).rows()).codeword) == sent


def test_what_cannot_be_converted():
    code = rankrm.Code(GF(16), family="gabidulin", dimension=2)
    for call in (lambda: code.decode(vector(GF(27), 4)), lambda: code.decode(matrix(GF(3), 4)),
                 lambda: rankrm.Code("GF(16)", order=0).decode(vector(GF(16), 4)),
                 lambda: rankrm.Code("Q(sqrt2)", order=0).decode(matrix(sage.RR, 2)),
                 lambda: code.encode([1, 2]), lambda: rankrm.Code("Q(sqrt2)", order=0).encode([1 + sage.sqrt(2)]),
                 lambda: rankrm.Code(sage.RR, order=0), lambda: rankrm.Code(GF(16), subfield=GF(8), order=0)):
        with pytest.raises(ValueError):
            call()
    with pytest.raises(ValueError, match="not Galois"):
        rankrm.Code(NumberField(x**3 - 2, "a"), order=0)


def test_parallel_and_streams():
    field = GF(2**8)
    code = rankrm.Code(field, family="gabidulin", dimension=4)
    messages = [sage.random_vector(field, 4) for _ in range(4)]
    words = [code.corrupt(code.encode(m), 2) for m in messages]
    assert [o.message for o in code.decode_many(words)] == messages
    forked = sage.parallel(2)(lambda i: code.decode(words[i]).message == messages[i])
    assert [right for _, right in forked(list(range(4)))] == [True] * 4


@pytest.mark.parametrize("ring", [ZZ, QQ])
def test_tables(ring):
    table = sage.random_matrix(ring, 60, 30)
    damaged = sage.copy(table)
    damaged[3] = 0
    repaired = rankrm.repair(damaged, rankrm.protect(table, 1))
    assert repaired == table and repaired.base_ring() is ring


def test_the_manual():
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text("utf-8")
    text = "\n".join(re.findall(r"(?ms)^```sage\n(.*?)^```", page))
    text = re.sub(r"(?m)^sage: (.*)", lambda line: ">>> " + preparse(line[1]), text)
    names = {**vars(sage), "x": sage.SR.var("x")}
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, names, "python.md", None, 0))
    assert outcome.attempted and not outcome.failed
