package nfelem

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"github.com/rankrm/rankrm/algebra/fieldtest"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/internal/testkit"
)

func open(t *testing.T, f *numberfield.Field) *Arena {
	t.Helper()
	arena, err := Open(f)
	require.NoError(t, err)
	t.Cleanup(arena.Close)
	return arena
}

func parse(t *testing.T, short string) *numberfield.Field {
	t.Helper()
	f, err := shortform.Parse(short)
	require.NoError(t, err)
	return f
}

func fraction(f *numberfield.Field, rng *rand.Rand) numberfield.Element {
	return f.Mul(f.Random(rng, 1+rng.IntN(8+128/f.Degree())), f.Rational(big.NewRat(1, 1+rng.Int64N(12))))
}

// agrees compares the arena with the arithmetic of the product basis, which shares no code with it.
func agrees(t *testing.T, f *numberfield.Field, arena *Arena) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 3 {
		v := []numberfield.Element{fraction(f, rng), fraction(f, rng), f.One(), {}, fraction(f, rng)}
		x, g := arena.In(v), rng.IntN(f.Group().Order())
		want := append([]numberfield.Element{f.Mul(v[0], v[1]), f.Sub(v[0], v[1]), f.Apply(g, v[0]), f.Dot(v[:4], v[1:])}, v...)
		got := append([]Element{arena.Mul(x[0], x[1]), arena.Sub(x[0], x[1]), arena.Apply(g, x[0]), arena.Dot(x[:4], x[1:])}, x...)
		if inverse, err := f.Inv(f.Apply(g, v[4])); err == nil {
			y, err := arena.Inv(arena.Apply(g, x[4]))
			assert.NoError(t, err)
			want, got = append(want, inverse), append(got, y)
		}
		for i, y := range arena.Out(got) {
			assert.True(t, want[i].Equal(y), "result %d: want %v, got %v", i, want[i], y)
		}
	}
}

func TestSamples(t *testing.T) {
	for _, sample := range testkit.NumberFields {
		t.Run(sample.Name, func(t *testing.T) {
			f, err := construct.New(sample.Polynomials, sample.Automorphisms)
			require.NoError(t, err)
			arena := open(t, f)
			fieldtest.Field(t, arena, func(rng *rand.Rand) Element {
				return arena.In([]numberfield.Element{fraction(f, rng)})[0]
			}, 0, 1, 3)
			fieldtest.Agree(t, arena, f, func(x numberfield.Element) Element { return arena.In([]numberfield.Element{x})[0] })
			agrees(t, f, arena)
		})
	}
}

// Above degree 30, FLINT reduces products by another method.
func TestLongPolynomial(t *testing.T) {
	f, err := construct.New([]string{"x^31-x/2-1/3"}, nil)
	require.NoError(t, err)
	for _, f := range []*numberfield.Field{f, parse(t, "Q(zeta37)")} {
		agrees(t, f, open(t, f))
	}
}

func TestArenasShareTables(t *testing.T) {
	f := parse(t, "abelian(3,2)")
	var group errgroup.Group
	for range 4 {
		group.Go(func() error {
			arena, err := Open(f)
			if err == nil {
				defer arena.Close()
				agrees(t, f, arena)
			}
			return err
		})
	}
	require.NoError(t, group.Wait())
}

func TestStorage(t *testing.T) {
	f := parse(t, "Q(sqrt2,sqrt3)")
	arena := open(t, f)
	x := arena.In([]numberfield.Element{f.Random(rand.New(rand.NewPCG(1, 2)), 20)})[0]
	held := arena.store.Len()
	assert.Equal(t, Element{}, arena.Sub(x, x))
	assert.Equal(t, Element{}, arena.Mul(arena.Apply(1, x), Element{}))
	assert.Equal(t, x, arena.Apply(3, arena.Apply(3, x)))
	assert.Equal(t, held, arena.store.Len(), "zeros and unused conjugates take no storage")
	arena.Out([]Element{arena.Apply(1, x), arena.Apply(1, x)})
	assert.Equal(t, held+1, arena.store.Len(), "a conjugate is computed once")
	arena.Close()
	assert.Panics(t, func() { arena.Mul(x, x) })
}

func TestNothingLeaks(t *testing.T) {
	peak := func() int64 {
		var usage syscall.Rusage
		require.NoError(t, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
		if runtime.GOOS == "darwin" {
			return usage.Maxrss
		}
		return usage.Maxrss << 10
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	for _, short := range []string{"Q", "Q(sqrt2)", "Q(zeta5)"} {
		f := parse(t, short)
		v := []numberfield.Element{f.RandomScalar(rand.New(rand.NewPCG(1, 2)), 1<<19)}
		// Each round holds 200 elements of 64 KB.
		round := func() {
			arena := open(t, f)
			x := arena.In(v)[0]
			for range 200 {
				x = arena.Add(arena.Apply(f.Group().Order()-1, x), arena.One())
			}
			arena.Close()
		}
		round()
		before := peak()
		for range 15 {
			round()
		}
		assert.Less(t, peak()-before, int64(64<<20), short)
	}
}
