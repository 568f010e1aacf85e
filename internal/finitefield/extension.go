package finitefield

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"
	"unsafe"

	"github.com/rankrm/rankrm/algebra"
)

// Backend is F_p[x]/(f) over F_p: element s of its group is a ↦ a^(p^s). Each element has one value
// of type B, so == compares them. Coordinates are in the basis 1, x, x², …, and below p.
type Backend[B comparable] interface {
	algebra.Field[B]
	FromCoordinates(c []uint64) B
	Coordinates(dst []uint64, a B)
	// PrimeRank returns the dimension over F_p of the span of v.
	PrimeRank(v []B) int
}

// Arithmetic is an *[Extension] with any type of element. A type switch tells which.
type Arithmetic interface {
	// String names the back end.
	String() string
	RandomCombinations(rng *rand.Rand, n, count int, factor func(s int) Element) []Element
	StackedRankOfElements(words algebra.Matrix[Element]) int
	algebra.Bounded
}

// Extension is a [Field] on one back end's own elements. It implements [algebra.Extension].
type Extension[B comparable] struct {
	Backend[B]
	field *Field
	name  string
	// native says that this is the field's fastest back end, so that an Element holds a B as it is. Otherwise
	// elements are converted through their coordinates. boxed says that B is a string.
	native, boxed             bool
	basis, dualBasis, scalars func() []B
}

func newExtension[B comparable](f *Field, name string, b Backend[B]) *Extension[B] {
	x := &Extension[B]{Backend: b, field: f, name: name}
	_, x.boxed = b.(Backend[string])
	imported := func(elements *func() []Element) func() []B {
		return sync.OnceValue(func() []B { return x.Import((*elements)()) })
	}
	x.basis, x.dualBasis, x.scalars = imported(&f.basis), imported(&f.dualBasis), imported(&f.scalars)
	return x
}

func (x *Extension[B]) String() string { return x.name }

// Group implements [algebra.Field].
func (x *Extension[B]) Group() *algebra.Group { return x.field.group }

// Apply implements [algebra.Field].
func (x *Extension[B]) Apply(g int, a B) B { return x.Backend.Apply(x.field.twists[g], a) }

// ApplyEach implements [algebra.Field].
func (x *Extension[B]) ApplyEach(dst []B, g int, a []B) {
	x.Backend.ApplyEach(dst, x.field.twists[g], a)
}

// ElementBytes implements [algebra.Bounded].
func (x *Extension[B]) ElementBytes() int {
	var element B
	size := int(unsafe.Sizeof(element))
	if packed, ok := any(x.Backend).(*kronecker); ok {
		return size + 8*packed.words
	} else if x.boxed {
		return size + 8*x.field.degree
	}
	return size
}

// Basis implements [algebra.Extension].
func (x *Extension[B]) Basis() []B { return slices.Clone(x.basis()) }

// DualBasis implements [algebra.Extension].
func (x *Extension[B]) DualBasis() []B { return slices.Clone(x.dualBasis()) }

// Contains implements [algebra.Extension]. A back end's elements do not know their field.
func (*Extension[B]) Contains(B) bool { return true }

// Random implements [algebra.Extension].
func (x *Extension[B]) Random(rng *rand.Rand, bits int) B { return x.load(x.field.Random(rng, bits)) }

// RandomScalar implements [algebra.Extension].
func (x *Extension[B]) RandomScalar(rng *rand.Rand, bits int) B {
	return x.load(x.field.RandomScalar(rng, bits))
}

// Rank implements [algebra.Extension]. The span of v over K is the span over F_p of its multiples by
// a basis of K.
func (x *Extension[B]) Rank(v []B) int {
	scalars := x.scalars()
	if len(scalars) == 1 {
		return x.PrimeRank(v)
	}
	multiples := algebra.NewMatrix[B](len(scalars), len(v))
	for i, c := range scalars {
		x.Scale(multiples.Row(i), c, v)
	}
	return x.PrimeRank(multiples.Data) / len(scalars)
}

// Packed returns the packed form of a.
func (x *Extension[B]) Packed(a B) *big.Int { return x.field.Packed(x.store(a)) }

// Import returns the back end's form of elements of the field.
func (x *Extension[B]) Import(v []Element) []B {
	dst := make([]B, len(v))
	x.loadAll(dst, v)
	return dst
}

// Export returns the field's form of the back end's elements. They share v's memory, so nothing may change
// v afterwards.
func (x *Extension[B]) Export(v []B) []Element {
	dst := make([]Element, len(v))
	x.storeAll(dst, v)
	return dst
}

func (x *Extension[B]) load(a Element) B {
	var b [1]B
	x.loadAll(b[:], []Element{a})
	return b[0]
}

func (x *Extension[B]) loadAll(dst []B, v []Element) {
	var zero B
	field := x.field
	for i := range v {
		switch a := &v[i]; {
		case a.field == nil:
			dst[i] = zero
		case a.field != field:
			panic("finite: an operand belongs to another field")
		case !x.native:
			c := make([]uint64, field.degree)
			field.coordinates(c, *a)
			dst[i] = x.FromCoordinates(c)
		case x.boxed:
			dst[i] = *(*B)(unsafe.Pointer(&a.data))
		default:
			dst[i] = *(*B)(unsafe.Pointer(unsafe.StringData(a.data)))
		}
	}
}

func (x *Extension[B]) store(b B) Element {
	var a [1]Element
	x.storeAll(a[:], []B{b})
	return a[0]
}

// storeAll makes elements that share v's memory, so nothing may change v afterwards.
func (x *Extension[B]) storeAll(dst []Element, v []B) {
	var zero B
	field := x.field
	for i := range v {
		switch b := &v[i]; {
		case *b == zero:
			if dst[i].field != nil { // An error is mostly zeros, and a store of pointers is slow.
				dst[i] = Element{}
			}
		case !x.native:
			c := make([]uint64, field.degree)
			x.Coordinates(c, *b)
			dst[i] = field.fromCoordinates(c)
		case x.boxed:
			dst[i] = Element{field, *(*string)(unsafe.Pointer(b))}
		default:
			dst[i] = Element{field, unsafe.String((*byte)(unsafe.Pointer(b)), unsafe.Sizeof(zero))}
		}
	}
}
