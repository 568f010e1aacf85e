package codes

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"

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
	// Subfield is an error built from a subfield, the hardest kind for the vote: it is a function of the
	// trace to a random subfield that is about as small as the rank allows. Its Dickson matrix has many
	// zero minors, so that some of the vote's candidates are wrong.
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
	if err := cmp.Or(c.checkRandom(rng), checkBits(bits)); err != nil {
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
	if err := cmp.Or(c.checkRandom(rng), checkBits(channel.Bits)); err != nil {
		return Word[E]{}, err
	}
	height, most := c.MatrixSize()
	if c.Metric() == RankMetric {
		most = min(most, height)
	}
	if channel.Rank < 0 || channel.Rank > most {
		return Word[E]{}, fmt.Errorf("rank %d is outside 0…%d", channel.Rank, most)
	}
	if channel.Shape < Dense || channel.Shape > Subfield {
		return Word[E]{}, fmt.Errorf("unknown shape %v", channel.Shape)
	}
	e, err := c.metric.randomError(rng, channel)
	return Word[E]{Elements: e}, err
}

// checkRandom refuses a code or a generator that nothing can be drawn from.
func (c *Code[E]) checkRandom(rng *rand.Rand) error {
	if rng == nil {
		return errors.New("the random number generator is nil")
	}
	return c.made()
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
