package codes

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/check"
)

// Shape is a kind of random error.
type Shape int

const (
	// Dense is the product of a random N×t matrix and a random t×n matrix over K.
	Dense Shape = iota
	// Sparse has t non-zero entries, no two in one row or column.
	Sparse
	// Crisscross fills t whole lines of the matrix, some of them rows and the others columns.
	Crisscross
	// Subfield factors through the trace to a subfield, the smallest one that a random chain of
	// subgroups offers for the rank. Its Dickson matrix has many zero minors, and draws false votes.
	Subfield
)

// String returns the shape's name on the command line.
func (s Shape) String() string {
	return nameOf(s, []string{"dense", "sparse", "crisscross", "subfield"})
}

// Channel describes random errors of one exact weight.
type Channel struct {
	// Rank is the weight: the rank, or for a Reed–Solomon code the number of wrong positions.
	Rank int
	// Shape is ignored by Reed–Solomon codes, whose errors have only one shape.
	Shape Shape
	// Bits is the size of the random numbers in an infinite field. Zero means 8.
	Bits int
}

const defaultBits = 8

// RandomMessage draws a message. In an infinite field, its numbers have the given size; zero means 8.
func (c *Code[E]) RandomMessage(rng *rand.Rand, bits int) ([]E, error) {
	bits = cmp.Or(bits, defaultBits)
	if err := checkBits(bits); err != nil {
		return nil, err
	}
	return draw(c.Dimension(), func() E { return c.field.Random(rng, bits) }), nil
}

// Corrupt returns w plus a random error, in w's form and with its erasure marks. The error depends
// only on the code, the channel and the state of rng.
func (c *Code[E]) Corrupt(rng *rand.Rand, w Word[E], channel Channel) (Word[E], error) {
	if err := c.Check(w); err != nil {
		return Word[E]{}, err
	}
	e, err := c.RandomError(rng, channel)
	if err == nil {
		e, err = c.Convert(e, w.Form)
	}
	if err != nil {
		return Word[E]{}, err
	}
	c.field.AddScaled(e.Elements, c.field.One(), w.Elements)
	w.Elements = e.Elements
	return w, nil
}

// RandomError draws an error of exactly the channel's weight, as a vector.
func (c *Code[E]) RandomError(rng *rand.Rand, channel Channel) (Word[E], error) {
	channel.Bits = cmp.Or(channel.Bits, defaultBits)
	if err := checkBits(channel.Bits); err != nil {
		return Word[E]{}, err
	}
	if channel.Rank < 0 || channel.Rank > c.Length() {
		return Word[E]{}, fmt.Errorf("rank %d is outside 0…%d", channel.Rank, c.Length())
	}
	d := drawer[E]{Code: c, Channel: channel, rng: rng}
	shapes := []func() []E{d.dense, d.sparse, d.crisscross, d.subfield}
	if channel.Shape < 0 || int(channel.Shape) >= len(shapes) {
		return Word[E]{}, fmt.Errorf("unknown shape %v", channel.Shape)
	}
	if c.family == ReedSolomon {
		return Word[E]{Elements: d.positions()}, nil
	}
	// No shape exceeds the rank, and even over GF(2) a fair share of the draws reaches it.
	const attempts = 10_000
	for range attempts {
		if e := shapes[channel.Shape](); c.field.Rank(e) == channel.Rank {
			return Word[E]{Elements: e}, nil
		}
	}
	return Word[E]{}, fmt.Errorf("%d random %v errors all fell short of rank %d", attempts, channel.Shape, channel.Rank)
}

func checkBits(bits int) error {
	if bits < 1 {
		return fmt.Errorf("random numbers need at least 1 bit, not %d", bits)
	}
	if bits > check.MaxEntryBits {
		return check.Exceeded("the size of a random number in bits", check.MaxEntryBits)
	}
	return nil
}

func draw[E any](n int, next func() E) []E {
	v := make([]E, n)
	for i := range v {
		v[i] = next()
	}
	return v
}

// drawer draws errors of rank at most Rank.
type drawer[E any] struct {
	*Code[E]
	Channel
	rng *rand.Rand
}

func (d drawer[E]) element() E { return d.field.Random(d.rng, d.Bits) }
func (d drawer[E]) scalar() E  { return d.field.RandomScalar(d.rng, d.Bits) }

func (d drawer[E]) nonZero(next func() E) E {
	for {
		if x := next(); !d.field.IsZero(x) {
			return x
		}
	}
}

// choose returns count distinct numbers below n.
func (d drawer[E]) choose(n, count int) []int { return d.rng.Perm(n)[:count] }

func (d drawer[E]) positions() []E {
	e := make([]E, d.Length())
	for _, j := range d.choose(len(e), d.Rank) {
		e[j] = d.nonZero(d.element)
	}
	return e
}

func (d drawer[E]) dense() []E {
	e := make([]E, d.Length())
	for range d.Rank {
		d.field.AddScaled(e, d.element(), draw(len(e), d.scalar))
	}
	return e
}

func (d drawer[E]) sparse() []E {
	e, basis := make([]E, d.Length()), d.field.Basis()
	rows := d.choose(len(basis), d.Rank)
	for s, j := range d.choose(len(e), d.Rank) {
		e[j] = d.field.Mul(basis[rows[s]], d.nonZero(d.scalar))
	}
	return e
}

func (d drawer[E]) crisscross() []E {
	e, basis := make([]E, d.Length()), d.field.Basis()
	rows := d.rng.IntN(d.Rank + 1)
	for _, i := range d.choose(len(basis), rows) {
		d.field.AddScaled(e, basis[i], draw(len(e), d.scalar))
	}
	for _, j := range d.choose(len(e), d.Rank-rows) {
		e[j] = d.element()
	}
	return e
}

// subfield draws x ↦ Σ αₛ·Tr(βₛx) with every βₛ in the fixed field F of a subgroup H, which is
// therefore a function of the trace of x to F. Half of the time the αₛ lie in F too.
func (d drawer[E]) subfield() []E {
	f, points := d.field, d.points
	subgroup := d.subgroup()
	fixed := func() E {
		x := d.element()
		var sum E
		for _, h := range subgroup {
			sum = f.Add(sum, f.Apply(h, x))
		}
		return sum
	}
	image := d.element
	if d.rng.IntN(2) == 0 {
		image = fixed
	}
	e, traces := make([]E, len(points)), make([]E, len(points))
	for range d.Rank {
		f.Scale(traces, fixed(), points)
		for j, x := range traces {
			traces[j] = algebra.Trace(f, x)
		}
		f.AddScaled(e, image(), traces)
	}
	return e
}

// subgroup returns a random subgroup that cannot grow while the traces of the points to its fixed
// field still span Rank dimensions.
func (d drawer[E]) subgroup() []int {
	f, group := d.field, d.field.Group()
	subgroup, traces := []int{0}, d.points
	order := d.rng.Perm(group.Order())
	if d.rng.IntN(2) == 0 {
		// The first elements of G make neighbouring rows of the Dickson matrix equal. That pushes the
		// pivots away from the corner, and up among the votes.
		slices.Sort(order)
	}
	for _, g := range order {
		var cosets []int
		for x := g; !slices.Contains(subgroup, x); x = group.Add(x, g) {
			cosets = append(cosets, x)
		}
		if len(cosets) == 0 || group.Order()/(len(subgroup)*(len(cosets)+1)) < d.Rank {
			continue
		}
		larger, lower, conjugates := slices.Clone(subgroup), slices.Clone(traces), make([]E, len(traces))
		for _, x := range cosets {
			for _, h := range subgroup {
				larger = append(larger, group.Add(x, h))
			}
			f.ApplyEach(conjugates, x, traces)
			f.AddScaled(lower, f.One(), conjugates)
		}
		if f.Rank(lower) >= d.Rank {
			subgroup, traces = larger, lower
		}
	}
	return subgroup
}
