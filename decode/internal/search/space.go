package search

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/decode/internal/dense"
)

// space is the code over R, as matrices. Its unknowns are the places of the message's elements.
//
// An embedding σ takes the codeword m·g of a row g of the generator matrix to σ(m)·σ(g). So the matrix of one unknown is
// a column, the element that is 1 at that place, times a row, σ(g). For a complex σ it is a sum of two such products.
// That keeps a codeword at the cost of one product of matrices, and the normal equations at that of writing them down.
type space struct {
	// The matrix of unknown u is the sum of sign·(row of left)ᵀ·(row of right) over terms[·][u].
	left, right *mat.Dense
	terms       [][]term
	// spectra returns the decompositions of left and right.
	spectra func() (left, right *dense.SVD)
}

type term struct {
	left, right int32
	sign        float64
}

// newSpace fails if doubles cannot hold the generator matrix.
func newSpace(e *embedding, v *view, generator [][]element) (*space, bool) {
	images, layersOf := embedRows(e, v, generator)
	if images == nil || !isTame(images) {
		return nil, false
	}
	right, named := distinctRows(images)
	s, n := &space{left: v.realColumns(e.units), right: right}, len(e.partner)
	s.spectra = sync.OnceValues(func() (left, right *dense.SVD) {
		return dense.Decompose(s.left, nil, 0x1p-40), dense.Decompose(s.right, nil, 0x1p-40)
	})
	counts := make([]int, n*len(generator))
	add := func(u, left int, image term, sign int) {
		if counts[u] == len(s.terms) {
			s.terms = append(s.terms, make([]term, len(counts)))
		}
		s.terms[counts[u]][u] = term{int32(left), image.right, image.sign * float64(sign)}
		counts[u]++
	}
	for i, layers := range layersOf {
		for _, l := range layers {
			for p, q := range e.partner {
				add(i*n+p, l*n+p, named[min(p, q)], 1)
				if p != q { // 1·(a + bi) = a + bi, and i·(a + bi) = ai − b.
					add(i*n+p, l*n+q, named[max(p, q)], cmp.Compare(q, p))
				}
			}
			named = named[n:]
		}
	}
	return s, true
}

// embedRows returns a row of images for each place of each layer of each row of the generator matrix. It leaves out the layers
// that are zero, and lists the others.
func embedRows(e *embedding, v *view, generator [][]element) (images *mat.Dense, layersOf [][]int) {
	var all []float64
	layer := make([]element, len(v.columns)*len(v.scalars))
	layersOf = make([][]int, len(generator))
	for i, g := range generator {
		columns := v.expand(v.keepColumns(g))
		for l := range v.layers {
			for j := range layer {
				layer[j] = columns[j*v.layers+l]
			}
			if slices.ContainsFunc(layer, func(a element) bool { return !v.field.IsZero(a) }) {
				exact := mat.NewDense(len(layer), len(e.partner), coordinates(v.field, layer, 0))
				all, layersOf[i] = append(all, dense.Mul(e.values, exact.T()).RawMatrix().Data...), append(layersOf[i], l)
			}
		}
	}
	if all == nil {
		return nil, nil
	}
	return mat.NewDense(len(all)/len(layer), len(layer), all), layersOf
}

// distinctRows returns the rows of m that differ, up to sign and rounding, and says where each row went. A code of
// θ-polynomials has few: the embeddings of its generator matrix are all embeddings of its points.
func distinctRows(m *mat.Dense) (*mat.Dense, []term) {
	const rounding = 0x1p-40
	count, width := m.Dims()
	probe, named, keys, order := make([]float64, width), make([]term, count), make([]float64, count), make([]int, count)
	for j := range probe {
		probe[j] = math.Sin(float64((j + 1) * (j + 1)))
	}
	for i := range count {
		key := floats.Dot(m.RawRowView(i), probe)
		named[i].sign, keys[i] = math.Copysign(1, key), math.Abs(key)
	}
	floats.Argsort(keys, order) // Equal rows are now neighbours.
	var rows []float64
	row := make([]float64, width)
	for _, i := range order {
		floats.ScaleTo(row, named[i].sign, m.RawRowView(i))
		if rows == nil || floats.Distance(row, rows[len(rows)-width:], 2) > rounding*floats.Norm(row, 2) {
			rows = append(rows, row...)
		}
		named[i].right = int32(len(rows)/width - 1)
	}
	return mat.NewDense(len(rows)/width, width, slices.Clip(rows)), named
}

func (s *space) unknowns() int { return len(s.terms[0]) }

// word returns the matrix of a codeword.
func (s *space) word(z []float64) *mat.Dense {
	places, _ := s.left.Dims()
	_, width := s.right.Dims()
	embedded := mat.NewDense(places, width, nil)
	for _, terms := range s.terms {
		for u, t := range terms {
			floats.AddScaled(embedded.RawRowView(int(t.left)), t.sign*z[u], s.right.RawRowView(int(t.right)))
		}
	}
	return dense.Mul(s.left.T(), embedded)
}

// adjoint returns the inner product of x with the matrix of each unknown.
func (s *space) adjoint(x *mat.Dense) []float64 {
	embedded, z := dense.Mul(s.left, x), make([]float64, s.unknowns())
	for _, terms := range s.terms {
		for u, t := range terms {
			z[u] += t.sign * floats.Dot(embedded.RawRowView(int(t.left)), s.right.RawRowView(int(t.right)))
		}
	}
	return z
}

// weights are the symmetric P and Q of the squared norm tr(Xᵀ·P·X·Q).
type weights struct{ p, q *mat.Dense }

// normal sets h to the inner products of the unknowns' matrices, and factors it.
func (s *space) normal(ctx context.Context, h *dense.Cholesky, w weights) error {
	a, b := dense.Mul(s.left, w.p, s.left.T()), dense.Mul(s.right, w.q, s.right.T())
	for u := range s.unknowns() {
		row := h.Row(u)
		clear(row)
		for _, own := range s.terms {
			t := own[u]
			left, right := a.RawRowView(int(t.left)), b.RawRowView(int(t.right))
			for _, others := range s.terms {
				for j, o := range others[u:][:len(row)] {
					row[j] += t.sign * o.sign * left[o.left] * right[o.right]
				}
			}
		}
	}
	return h.Factor(ctx)
}

// less returns x minus a codeword.
func (s *space) less(x *mat.Dense, z []float64) *mat.Dense {
	difference := s.word(z)
	floats.SubTo(difference.RawMatrix().Data, x.RawMatrix().Data, difference.RawMatrix().Data)
	return difference
}
