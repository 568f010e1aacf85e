package decode

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
	"github.com/rankrm/rankrm/numfield"
)

// randomGabidulin returns a code on random independent points.
func randomGabidulin[E any](t require.TestingT, f algebra.Extension[E], n, k int) *codes.Code[E] {
	rng := rand.New(rand.NewPCG(uint64(n), uint64(k)))
	var points []E
	for len(points) < n {
		if x := f.Random(rng, 3); f.Rank(append(points, x)) > len(points) {
			points = append(points, x)
		}
	}
	code, err := codes.NewGabidulin(f, points, k)
	require.NoError(t, err)
	return code
}

// twisted returns a standard field with θ the given power of its variable.
func twisted(t require.TestingT, short string, power int) *finite.Field {
	f := finiteField(t, short)
	f, err := finite.New(f.Characteristic(), f.Polynomials(), []map[string]string{{"a": fmt.Sprint("a^", power)}})
	require.NoError(t, err)
	return f
}

func gabidulinFields(t *testing.T) map[string]algebra.Extension[finite.Element] {
	t.Helper()
	return map[string]algebra.Extension[finite.Element]{
		"GF(2^7)":           finiteField(t, "GF(2^7)"),
		"GF(2^9) twisted":   twisted(t, "GF(2^9)", 16),
		"GF(2^21)/GF(8)":    finiteField(t, "GF(2^21)/GF(8)"),
		"GF(3^8) twisted":   twisted(t, "GF(3^8)", 27),
		"GF(5^7) unbounded": unbounded{finiteField(t, "GF(5^7)")},
		"GF(p^7)":           finiteField(t, "GF(18446744073709551557^7)"),
	}
}

func TestGabidulinOfEveryShape(t *testing.T) {
	fields := gabidulinFields(t)
	fields["GF(13)"], fields["GF(4)"] = finiteField(t, "GF(13)"), finiteField(t, "GF(4)")
	for name, f := range fields {
		t.Run(name, func(t *testing.T) {
			for n := 1; n <= f.Group().Order(); n++ {
				for k := 1; k <= n; k++ {
					r := newRig(t, randomGabidulin(t, f, n, k))
					r.everyWeight()
					r.everyErasure()
				}
			}
		})
	}
}

func TestGabidulinEdgeCases(t *testing.T) {
	for name, f := range gabidulinFields(t) {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, randomGabidulin(t, f, 7, 3))
			r.edgeCases()
			message := r.message()
			w := r.damage(message, 1, 0, 0)
			w.ErasedRows = []int{6, 0, 6}
			r.recovers(w, message)
			r.refuses(r.damage(message, 0, 5, 0))
			w.ErasedRows = []int{f.Group().Order()}
			_, err := r.decoders[0].Decode(t.Context(), w)
			require.ErrorContains(t, err, "erased row")
		})
	}
}

func TestGabidulinAroundWordSizes(t *testing.T) {
	for _, m := range []int{63, 64, 65, 127, 128, 129, 192, 193, 256, 257} {
		t.Run(fmt.Sprint("m=", m), func(t *testing.T) {
			f := finiteField(t, fmt.Sprintf("GF(2^%d)", m))
			r := newRig(t, randomGabidulin(t, f, 9, 3))
			message := r.message()
			r.recovers(r.damage(message, 3, 0, 0), message)
			r.recovers(r.damage(message, 1, 2, 2), message)
			if m > 256 {
				return // a long code is slow on fq_nmod
			}
			for _, n := range []int{m, m - 14} {
				r = newRig(t, randomGabidulin(t, f, n, n/3), Auto)
				message, radius := r.message(), r.code.Radius()
				r.recovers(r.damage(message, radius, 0, 0), message)
				r.recovers(r.damage(message, radius-5, 4, 6), message)
				r.refuses(r.damage(message, radius+1, 0, 0))
			}
		})
	}
}

// Errors of small support make the recurrence skip steps, and the minors' pivots leave the antidiagonal.
func TestGabidulinProperty(t *testing.T) {
	fields := []algebra.Extension[finite.Element]{
		finiteField(t, "GF(2^12)"), twisted(t, "GF(2^12)", 32), unbounded{finiteField(t, "GF(2^12)")}, finiteField(t, "GF(3^9)"),
	}
	rapid.Check(t, func(t *rapid.T) {
		f := fields[rapid.IntRange(0, len(fields)-1).Draw(t, "field")]
		m := f.Group().Order()
		n := m - rapid.IntRange(0, 4).Draw(t, "shortening")
		code, err := codes.NewGabidulin(f, f.Basis()[:n], rapid.IntRange(1, n).Draw(t, "k"))
		require.NoError(t, err)
		r := newRig(t, code)
		r.rng = seeded(t)
		for shape := range codes.Subfield + 1 {
			message, rank := r.message(), r.rng.IntN(min(code.Radius()+2, n)+1)
			w := r.corrupt(message, codes.Channel{Rank: rank, Shape: shape})
			if n == m && r.rng.IntN(2) == 0 {
				w, err = code.Convert(w, codes.Poly)
				require.NoError(t, err)
			}
			if rank <= code.Radius() {
				r.recovers(w, message)
			} else {
				r.agree(w)
			}
		}
	})
}

func TestGabidulinAgainstBruteForce(t *testing.T) {
	for _, c := range []struct {
		size, n, k    int
		rows, columns []int
	}{
		{size: 8, n: 3, k: 1},
		{size: 8, n: 3, k: 2},
		{size: 16, n: 3, k: 1},
		{size: 9, n: 2, k: 1, rows: []int{1}},
		{size: 8, n: 3, k: 1, rows: []int{0}, columns: []int{1}},
		{size: 16, n: 3, k: 1, rows: []int{2}},
	} {
		t.Run(fmt.Sprintf("%+v", c), func(t *testing.T) {
			f := finiteField(t, fmt.Sprintf("GF(%d)", c.size))
			bruteForce(t, randomGabidulin(t, f, c.n, c.k), c.size, c.rows, c.columns)
		})
	}
}

// The paper's illustration: with m = 7, k = 3 and an error of rank 2, the coefficients e₃ … e₆ are
// known, and three 3×3 minors in the first columns give e₂, e₁ and e₀ in turn.
func TestGabidulinIllustration(t *testing.T) {
	f := finiteField(t, "GF(2^7)")
	code, err := codes.NewGabidulin(f, f.Basis(), 3)
	require.NoError(t, err)
	require.Equal(t, []int{5, 2}, []int{code.Distance(), code.Radius()})
	r := newRig(t, code)
	e, err := code.RandomError(r.rng, codes.Channel{Rank: 2})
	require.NoError(t, err)
	e, err = code.Convert(e, codes.Poly)
	require.NoError(t, err)
	message := r.message()
	y := codes.Word[finite.Element]{Form: codes.Poly, Elements: make([]finite.Element, 7)}
	copy(y.Elements, message)
	f.AddScaled(y.Elements, f.One(), e.Elements)
	r.recovers(y, message)

	dickson := algebra.Poly[finite.Element](e.Elements).Dickson(f)
	for _, d := range r.decoders {
		trace, err := d.Explain(t.Context(), y)
		require.NoError(t, err)
		require.Equal(t, []bool{false, false, false, true, true, true, true}, trace.Known)
		require.Equal(t, []int{4, 3, 2, 1, 0, 6, 5}, trace.Entries[4])
		require.Len(t, trace.Pivots, 2)
		require.Len(t, trace.Steps, 3)
		for s, step := range trace.Steps {
			top := 4 - s
			require.Equal(t, Step{
				Coefficient: 2 - s, Values: []string{e.Elements[2-s].String()},
				Candidates: []Candidate{{Row: top, Column: 2}},
				Rows:       []int{top, top + 1, top + 2}, Columns: []int{0, 1, 2},
			}, step)
			minor, err := algebra.Eliminate(f, dickson.Slice(top, top+3, 0, 3))
			require.NoError(t, err)
			require.Equal(t, 2, minor.Rank())
		}
	}
}

func TestGabidulinExplainsShortWordsWithErasures(t *testing.T) {
	r := newRig(t, randomGabidulin(t, finiteField(t, "GF(2^15)"), 13, 4))
	trace, err := r.decoders[0].Explain(t.Context(), r.damage(r.message(), 3, 1, 2))
	require.NoError(t, err)
	require.Len(t, trace.Entries, 15)
	requireMinorsKnown(t, trace, 4)
}

// requireMinorsKnown checks that each of the steps has one unknown entry in its minor: its own coefficient.
func requireMinorsKnown(t *testing.T, trace *Trace, steps int) {
	t.Helper()
	require.Len(t, trace.Steps, steps)
	for _, step := range trace.Steps {
		require.Len(t, step.Rows, len(trace.Pivots)+1)
		var unknown []int
		for _, i := range step.Rows {
			for _, j := range step.Columns {
				if !trace.Known[trace.Entries[i][j]] {
					unknown = append(unknown, trace.Entries[i][j])
				}
			}
		}
		require.Equal(t, []int{step.Coefficient}, unknown)
		trace.Known[step.Coefficient] = true
	}
}

// cyclicNumberFields has Q as the base in the first two, and Q(ω) in the Kummer extension.
func cyclicNumberFields(t *testing.T) map[string]*numfield.Field {
	t.Helper()
	periods, err := numfield.Abelian(5)
	require.NoError(t, err)
	cyclotomic, err := numfield.Cyclotomic(7)
	require.NoError(t, err)
	kummer, err := numfield.New([]string{"w^2+w+1", "a^3-2"}, []map[string]string{{"a": "w*a"}})
	require.NoError(t, err)
	return map[string]*numfield.Field{"abelian(5)": periods, "Q(zeta7)": cyclotomic, "Kummer": kummer}
}

func TestGabidulinOverNumberFields(t *testing.T) {
	for name, f := range cyclicNumberFields(t) {
		t.Run(name, func(t *testing.T) {
			m := f.Group().Order()
			for n := m - 2; n <= m; n++ {
				for k := 1; k <= n; k++ {
					r := newRig(t, randomGabidulin(t, f, n, k), Modular, Exact)
					r.everyWeight()
					r.everyErasure()
				}
			}
		})
	}
}

func TestGabidulinEdgeCasesOverANumberField(t *testing.T) {
	f, err := numfield.Abelian(8)
	require.NoError(t, err)
	r := newRig(t, randomGabidulin(t, f, 7, 3), Modular, Exact)
	r.edgeCases()
	for _, d := range r.decoders {
		trace, err := d.Explain(t.Context(), r.damage(r.message(), 1, 1, 1))
		require.NoError(t, err)
		requireMinorsKnown(t, trace, 3)
	}
}
