package decode

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/testkit/counting"
)

// conventionsOn returns a Reed–Solomon code in each convention. The points have zero among them.
func conventionsOn[E any](t *testing.T, f algebra.Extension[E], points []E, alpha E, k int) map[string]*codes.Code[E] {
	t.Helper()
	made := func(code *codes.Code[E], err error) *codes.Code[E] {
		require.NoError(t, err)
		return code
	}
	multipliers, rng := make([]E, len(points)), rand.New(rand.NewPCG(1, 2))
	for j := range multipliers {
		for f.IsZero(multipliers[j]) {
			multipliers[j] = f.Random(rng, 3)
		}
	}
	generalized := made(codes.NewGeneralizedReedSolomon(f, points, multipliers, k))
	return map[string]*codes.Code[E]{
		"multipliers":   generalized,
		"systematic":    made(reedSolomonOn(t, f, points, k).Systematic()),
		"both":          made(generalized.Systematic()),
		"highest first": made(codes.NewReedSolomonFromRoots(f, codes.Roots[E]{Alpha: alpha, First: -2}, len(points), k)),
		"lowest first":  made(codes.NewReedSolomonFromRoots(f, codes.Roots[E]{Alpha: alpha, First: 3, LowestFirst: true}, len(points), k)),
	}
}

// requireCoherent checks a code's encoder, matrices, syndromes and messages against each other.
func (r *rig[E]) requireCoherent() {
	code, message := r.code, r.message()
	codeword := r.encode(message)
	requireSame(r.t, r.field, codeword.Elements, algebra.Product(r.field, algebra.Repeat(message, 1), code.Generator()).Data)
	if start, systematic := code.MessageStart(); systematic {
		requireSame(r.t, r.field, message, codeword.Elements[start:start+len(message)])
	}
	contains, err := code.Contains(codeword)
	require.NoError(r.t, err)
	require.True(r.t, contains)
	back, err := code.Message(codeword)
	require.NoError(r.t, err)
	requireSame(r.t, r.field, message, back)

	w := r.damage(message, 1, 0, 0)
	if _, err = code.Message(w); code.Distance() > 1 {
		require.ErrorIs(r.t, err, codes.ErrNotCodeword)
	}
	syndrome, err := code.Syndrome(w)
	require.NoError(r.t, err)
	other, err := code.WordWithSyndrome(syndrome)
	require.NoError(r.t, err)
	for i, h := 0, code.ParityCheck(); i < h.Rows; i++ {
		requireSame(r.t, r.field, []E{syndrome[i], syndrome[i]}, []E{r.field.Dot(h.Row(i), w.Elements), r.field.Dot(h.Row(i), other.Elements)})
	}
}

func TestReedSolomonInEveryConvention(t *testing.T) {
	for _, c := range []struct{ size, n int }{{2, 1}, {8, 7}, {9, 5}, {13, 9}} {
		f := finiteField(t, fmt.Sprintf("GF(%d)", c.size))
		alpha, err := f.MultiplicativeGenerator()
		require.NoError(t, err)
		for k := 1; k <= c.n; k++ {
			for _, field := range []algebra.Extension[finite.Element]{f, unbounded{f}} {
				for name, code := range conventionsOn(t, field, firstElements(t, f, c.n), alpha, k) {
					t.Run(fmt.Sprint(code, " ", name), func(t *testing.T) {
						r := newRig(t, code)
						r.requireCoherent()
						r.everyWeight()
						r.everyErasure()
					})
				}
			}
		}
	}
}

func TestConventionsAgainstBruteForce(t *testing.T) {
	f := finiteField(t, "GF(5)")
	points := firstElements(t, f, 4)
	for _, code := range conventionsOn(t, f, points, points[2], 1) {
		bruteForce(t, code, 5, nil, nil)
		bruteForce(t, code, 5, nil, []int{1})
	}
}

func TestLongCodesInEveryConvention(t *testing.T) {
	for _, short := range []string{"GF(2^10)", "GF(929)"} {
		f := finiteField(t, short)
		for _, k := range []int{200, 650} {
			for name, code := range conventionsOn(t, f, firstElements(t, f, 900), primitivePowers(t, f, 2)[1], k) {
				t.Run(fmt.Sprint(short, code, name), func(t *testing.T) {
					r := newRig(t, code, Auto)
					message := r.message()
					r.recovers(r.damage(message, code.Radius()-110, 0, 220), message)
					r.refuses(r.damage(message, code.Radius()+1, 0, 0))
				})
			}
		}
	}
}

func TestConventionsOverANumberField(t *testing.T) {
	f := numberField(t, "Q(zeta7)")
	all := conventionsOn(t, f, append(f.Basis(), number{}), f.Basis()[1], 3)
	gabidulin, err := codes.NewGabidulin(f, f.Basis(), 2)
	require.NoError(t, err)
	all["gabidulin"], err = gabidulin.Systematic()
	require.NoError(t, err)
	for name, code := range all {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, code)
			r.requireCoherent()
			r.everyWeight()
			message := r.message()
			result, err := New(code, WithMessageOnly()).Decode(t.Context(), r.damage(message, 1, 0, 2))
			require.NoError(t, err)
			requireSame(t, f, message, result.Message)
		})
	}
}

func TestSystematicGabidulin(t *testing.T) {
	for _, short := range []string{"GF(2^7)", "GF(3^7)"} {
		f := finiteField(t, short)
		for _, size := range [][2]int{{7, 1}, {7, 3}, {7, 7}, {6, 2}} {
			code, err := randomGabidulin(t, f, size[0], size[1]).Systematic()
			require.NoError(t, err)
			r := newRig(t, code)
			r.requireCoherent()
			r.everyWeight()
			r.everyErasure()
			message := r.message()
			if poly, err := code.Convert(r.damage(message, code.Radius(), 0, 0), codes.Poly); err == nil {
				r.recovers(poly, message)
			}
		}
	}
}

// A word's values at the roots, by Horner's rule, are its syndrome. So a codeword has those roots.
func TestSyndromeIsTheValuesAtTheRoots(t *testing.T) {
	f := finiteField(t, "GF(929)")
	alpha := primitivePowers(t, f, 2)[1]
	for _, roots := range []codes.Roots[finite.Element]{{Alpha: alpha, First: 1}, {Alpha: alpha, First: -1 << 62, LowestFirst: true}} {
		for _, n := range []int{9, 928} {
			code, err := codes.NewReedSolomonFromRoots(f, roots, n, n-4)
			require.NoError(t, err)
			r := newRig(t, code)
			w := r.damage(r.message(), 2, 0, 0)
			syndrome, err := code.Syndrome(w)
			require.NoError(t, err)
			if roots.LowestFirst {
				slices.Reverse(w.Elements)
			}
			for i, want := range syndrome {
				root, err := algebra.Pow(f, alpha, roots.First+i)
				require.NoError(t, err)
				var value finite.Element
				for _, coefficient := range w.Elements {
					value = f.Add(f.Mul(value, root), coefficient)
				}
				require.Equal(t, want, value)
			}
			trace, err := r.decoders[0].Explain(t.Context(), w)
			require.NoError(t, err)
			require.NotEmpty(t, trace.Pivots)
		}
	}
}

// bounded is a counted field that says it is finite, as the back ends do.
type bounded struct {
	*counting.Field[uint64]
}

func (bounded) ElementBytes() int { return 8 }

// The first word, tables included, would take over 4n² products by the plain methods.
func TestLongReedSolomonCodesAreSubquadratic(t *testing.T) {
	const n, checks = 2048, 8
	f := bounded{counting.Wrap(primeBackend(t, 65537))}
	cyclic, err := codes.NewReedSolomonFromRoots(f, codes.Roots[uint64]{Alpha: 3}, n, n-checks)
	require.NoError(t, err)
	for code, most := range map[*codes.Code[uint64]]int64{cyclic: 200 * n, reedSolomonOn(t, f, cyclic.Points(), n-checks): 2 * n * n} {
		r := newRig(t, code, Auto)
		w := r.damage(r.message(), checks/2, 0, 0)
		f.Take()
		_, err := r.decoders[0].Decode(t.Context(), w)
		require.NoError(t, err)
		require.Less(t, f.Take().Arithmetic/2, most)
	}
}

func primeBackend(t *testing.T, p uint64) algebra.Extension[uint64] {
	t.Helper()
	f, err := finitefield.Standard(p, 1, 1)
	require.NoError(t, err)
	return f.Fastest().(*finitefield.Extension[uint64])
}

func TestBytesOutsideTheFieldAreRefused(t *testing.T) {
	f, err := finiteField(t, "GF(16)").Bytes()
	require.NoError(t, err)
	code, err := codes.NewReedSolomonFromRoots(f, codes.Roots[byte]{Alpha: 2}, 3, 1)
	require.NoError(t, err)
	_, err = New(code).Decode(t.Context(), codes.Word[byte]{Elements: []byte{1, 16, 1}})
	require.ErrorContains(t, err, "element 1 of the vector belongs to another field")
	for _, short := range []string{"GF(2^9)", "GF(13)"} {
		_, err = finiteField(t, short).Bytes()
		require.ErrorContains(t, err, "only GF(2^m) with m at most 8")
	}
}

// Solvers that run at once share their tables, and must share nothing else.
func TestConventionsOnManyJobs(t *testing.T) {
	f := finiteField(t, "GF(256)")
	for _, code := range conventionsOn(t, f, firstElements(t, f, 60), primitivePowers(t, f, 2)[1], 30) {
		r := newRig(t, code, Auto)
		var group sync.WaitGroup
		for range 8 {
			message := r.message()
			w := r.damage(message, 12, 0, 6)
			group.Go(func() {
				result, err := r.decoders[0].Decode(t.Context(), w)
				assert.Equal(t, message, result.Message, "error: %v", err)
			})
		}
		group.Wait()
	}
}
