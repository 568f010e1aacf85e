package finite

import (
	"math/rand/v2"
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/coding/encoders"
	"github.com/rankrm/rankrm/internal/fastpath"
	"github.com/rankrm/rankrm/internal/finitefield"
	"github.com/rankrm/rankrm/internal/inner"
)

type link = fastpath.Link[Element]

func (f *Field) newLink() link {
	return fastpath.NewLink(f, f.inner, fastpath.Paths[Element]{
		Prime:       overPrime{f.inner},
		Encoders:    compactEncoders(f.inner.Fastest()),
		ContainsAll: func(v []Element) bool { return f.inner.ContainsAll(elements(v)) },
		RandomCombinations: func(rng *rand.Rand, _, n, count int, factor func(s int) Element) []Element {
			converted := func(s int) finitefield.Element { return finitefield.Element(factor(s)) }
			return inner.Slice[Element](f.inner.Fastest().RandomCombinations(rng, n, count, converted))
		},
		StackedRank: func(m algebra.Matrix[Element]) int {
			return f.inner.Fastest().StackedRankOfElements(algebra.Matrix[finitefield.Element]{Rows: m.Rows, Cols: m.Cols, Stride: m.Stride, Data: elements(m.Data)})
		},
	})
}

// ElementBytes implements [algebra.Bounded].
func (f *Field) ElementBytes() int {
	return int(unsafe.Sizeof(Element{})) + f.inner.Fastest().ElementBytes()
}

// compactEncoders returns encoders that run whole on a back end's own elements.
func compactEncoders(arithmetic finitefield.Arithmetic) encoders.Maker[Element] {
	switch x := arithmetic.(type) {
	case *finitefield.Extension[byte]:
		return encodersOn(x)
	case *finitefield.Extension[uint16]:
		return encodersOn(x)
	case *finitefield.Extension[uint64]:
		return encodersOn(x)
	case *finitefield.Extension[[1]uint64]:
		return encodersOn(x)
	case *finitefield.Extension[[2]uint64]:
		return encodersOn(x)
	case *finitefield.Extension[[3]uint64]:
		return encodersOn(x)
	case *finitefield.Extension[[4]uint64]:
		return encodersOn(x)
	case *finitefield.Extension[[8]uint64]:
		return encodersOn(x)
	case *finitefield.Extension[[16]uint64]:
		return encodersOn(x)
	default:
		return encodersOn(x.(*finitefield.Extension[string]))
	}
}

func encodersOn[B comparable](x *finitefield.Extension[B]) encoders.Maker[Element] {
	return encoders.Converted[Element, B]{
		Maker: encoders.Over[B]{Field: x},
		In:    func(v []Element) []B { return x.Import(elements(v)) },
		Out:   func(v []B) []Element { return inner.Slice[Element](x.Export(v)) },
	}
}

// overPrime implements rebase.Prime.
type overPrime struct{ own *finitefield.Field }

func (p overPrime) Units() []Element { return inner.Slice[Element](p.own.Units()) }

func (p overPrime) Coordinates(x Element, from, to int) []Element {
	return inner.Slice[Element](p.own.Scalars(finitefield.Element(x), from, to))
}
