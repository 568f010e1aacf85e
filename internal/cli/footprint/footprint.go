// Package footprint estimates the memory that a command needs for one word, before the work is done. A short text
// can stand for a large word: a matrix may be sparse, and a message, a syndrome or a θ-polynomial grows N-fold when it
// is evaluated.
package footprint

import (
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// These many times the size of a result are in use at the peak.
const (
	// Computed counts the result, its residues, and a proof of its rank.
	Computed = 4
	// Printed adds its decimal digits, which take 2.4 times as much, and their way to the output.
	Printed = 8
)

// Code gives the sizes of a code's words in bytes. It is safe for concurrent use.
type Code[E any] struct {
	code    *codes.Code[E]
	element int                // with short coordinates
	number  *numberfield.Field // nil if elements do not grow
	// byPoint is the growth of a product by a conjugate of a point.
	byPoint func() numberfield.Growth
}

// Of returns the sizes for a code over one of this module's fields.
func Of[E any](code *codes.Code[E]) *Code[E] {
	c := &Code[E]{code: code}
	finite, ok := code.Field().(algebra.Bounded)
	if ok {
		c.element = finite.ElementBytes()
		return c
	}
	c.number, _ = inner.Field[*numberfield.Field](code.Field())
	c.element, c.byPoint = 8*c.number.Degree(), sync.OnceValue(c.measurePoints)
	return c
}

func (c *Code[E]) measurePoints() numberfield.Growth {
	points := inner.Slice[numberfield.Element](c.code.Points())
	n, bits, rational := len(points), 0, true
	for _, x := range points {
		bits, rational = bits+x.Bits(), rational && c.number.IsRational(x)
	}
	g := numberfield.Growth{Spread: c.number.Degree(), Bits: (bits + n - 1) / n}
	if rational {
		g.Spread = 1
	} else if c.code.Metric() == codes.RankMetric {
		g.Spread = (c.number.ConjugateTerms(numberfield.AppendVectors(nil, points)) + n - 1) / n
	}
	return g
}

// growth is that of a sum of so many terms. A Reed–Solomon code takes powers of its points, up to that number.
func (c *Code[E]) growth(terms int) numberfield.Growth {
	g := c.byPoint()
	if c.code.Metric() == codes.HammingMetric {
		g.Bits *= terms
	}
	return g
}

// Word returns the size of a word with short coordinates.
func (c *Code[E]) Word() int { return c.code.Length() * c.element }

// Random returns the size of a word that is made from random numbers of so many bits.
func (c *Code[E]) Random(bits int) int {
	if c.number == nil {
		return c.Word()
	}
	return c.Word() * (1 + (bits+c.growth(c.code.Dimension()).Bits)/64)
}

// Error returns the size of a random error's numbers, where they pass a machine word. Its entries are products of two.
func (c *Code[E]) Error(channel codes.Channel) int {
	if c.number == nil {
		return 0
	}
	size := c.Word() * (2 * channel.Bits / 64)
	switch {
	case c.code.Metric() == codes.HammingMetric || channel.Shape == codes.Crisscross:
		return size / c.code.Length() * channel.Rank
	case channel.Shape == codes.Sparse:
		return size / c.Word() * 8 * channel.Rank
	}
	return size
}

// Evaluated returns the size of the word that a message, a syndrome or a θ-polynomial stands for.
func (c *Code[E]) Evaluated(v []E) int {
	if c.number == nil {
		return c.Word()
	}
	return c.number.SumBytes(inner.Slice[numberfield.Element](v), c.code.Length(), c.growth(len(v)))
}

// Vector returns the size of a word as a vector, beyond what it takes as it is.
func (c *Code[E]) Vector(w codes.Word[E]) int {
	if w.Form == codes.Vector {
		return 0
	}
	return c.Evaluated(w.Elements)
}

// Syndrome returns the size of a word's syndrome. A rank-metric code finds all the word's coefficients on the way.
func (c *Code[E]) Syndrome(w codes.Word[E]) int {
	n, size := c.code.Length(), c.Evaluated(w.Elements)
	if c.code.Metric() == codes.HammingMetric {
		return size / n * (n - c.code.Dimension())
	}
	return size
}

// Matrix returns the size of the generator or the parity-check matrix, given its number of rows.
func (c *Code[E]) Matrix(rows int) int {
	if c.number == nil {
		return rows * c.Word()
	}
	return rows * c.Word() * (1 + c.growth(rows).Bits/64)
}
