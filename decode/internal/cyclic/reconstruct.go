package cyclic

import (
	"context"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/internal/coding/encoders"
	"github.com/rankrm/rankrm/internal/coding/erasure"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

// reconstructKernel finds a θ-polynomial from its damaged values, in characteristic 2. Package gf2 describes it.
type reconstructKernel[E any] = func(c []E, roots int, points, values, ignored []E) (rank int, ok bool)

// reconstructor is a field that may have such a kernel.
type reconstructor[E any] interface {
	Reconstruction() reconstructKernel[E]
}

// reconstruction decodes a Gabidulin code with one call to its field's kernel. The first word needs no table, so
// a code on new points costs little more than that word. Its plain twin is [gabidulin].
type reconstruction[E any] struct {
	problem solver.Problem[E]
	kernel  reconstructKernel[E]
	points  []E
	values  func(poly []E) []E
	tables  func() (*reencoding[E], error)
	used    bool
	// message and work are scratch space.
	message, work []E
}

func newReconstruction[E any](p solver.Problem[E], kernel reconstructKernel[E]) *reconstruction[E] {
	points, k := p.Points(), len(p.Monomials)
	return &reconstruction[E]{
		problem: p, kernel: kernel, points: points, message: make([]E, k), work: make([]E, len(points)),
		values: encoders.Lazily(func() encoders.LinearMap[E] { return encoders.EvaluateGabidulin(p.Field, points, len(points)) }),
		tables: sync.OnceValues(func() (*reencoding[E], error) { return newReencoding(p.Field, points, k) }),
	}
}

func (s *reconstruction[E]) Fork() solver.Solver[E] {
	return &reconstruction[E]{
		problem: s.problem, kernel: s.kernel, points: s.points, values: s.values, tables: s.tables,
		message: make([]E, len(s.message)), work: make([]E, len(s.work)),
	}
}

func (s *reconstruction[E]) Solve(_ context.Context, w codes.Word[E], _ *solver.Tracer[E]) (solver.Solution[E], error) {
	values, erasures := w.Elements, solver.Erasures(w)
	if w.Form == codes.Poly {
		values = s.values(values)
	}
	rows := erasures.RowElements(s.problem.Basis)
	_, erasedColumns := erasures.Counts()
	if erasedColumns == 0 && s.used {
		return s.reencoded(values, rows)
	}
	s.used = true

	// A θ-polynomial is linear over K, so the combinations of values that avoid the erased columns are its
	// values at the same combinations of the points.
	columns := erasure.Marks[E]{Columns: erasures.Columns, ColumnDirections: erasures.ColumnDirections}
	points, err := columns.Delete(s.problem.Field, s.points, nil)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	values, err = columns.Delete(s.problem.Field, values, nil)
	if err != nil {
		return solver.Solution[E]{}, err
	}
	return s.solution(s.kernel(s.message, 0, points, values, rows))
}

func (s *reconstruction[E]) solution(rank int, ok bool) (solver.Solution[E], error) {
	if !ok {
		return solver.Solution[E]{}, solver.ErrNotFound
	}
	return solver.Solution[E]{Message: s.message, Rank: rank}, nil
}

// reencoded subtracts the codeword that has the first k values, which spares the kernel those points.
func (s *reconstruction[E]) reencoded(values, rows []E) (solver.Solution[E], error) {
	t, err := s.tables()
	if err != nil {
		return solver.Solution[E]{}, err
	}
	f, k := s.problem.Field, len(s.message)
	series, rest := s.work[:k], s.work[k:]
	clear(series)
	copy(rest, values[k:])
	f.AddRows(s.work, values[:k], t.lagrange)
	rank, ok := s.kernel(s.message, k, t.images, rest, rows)
	f.AddScaled(series, f.One(), s.message)
	clear(s.message)
	const band = 32 // The table is triangular, so each band of its columns ends sooner than the next.
	for from := 0; from < k; from += band {
		to := min(from+band, k)
		f.AddRows(s.message[from:to], series[:to], t.compose.Slice(0, to, from, to))
	}
	return s.solution(rank, ok)
}

// reencoding is the tables that depend on the first k points. Let M be a θ-polynomial of degree k that kills those.
// Its constant coefficient is not zero, so any message is S ∘ M for a power series S in θ, of which k terms count.
type reencoding[E any] struct {
	images  []E               // the values of M at the other points
	compose algebra.Matrix[E] // takes S to the message
	// Row j belongs to the message Lⱼ that is 1 at point j and 0 at the rest of the first k. It holds Lⱼ's series,
	// and then its values at the other points.
	lagrange algebra.Matrix[E]
}

func newReencoding[E any](f algebra.Field[E], points []E, k int) (*reencoding[E], error) {
	n, theta := len(points), skewring.Theta(f.Group())
	m, images, squares := make([]E, k+1), slices.Clone(points), make([]E, n+1)
	m[0] = f.One()
	for j := range k { // M becomes (θ + a) ∘ M, where a is its value at point j.
		a := images[j]
		f.ApplyEach(squares[1:j+2], theta, m[:j+1])
		f.Scale(m[:j+1], a, m[:j+1])
		f.AddScaled(m[1:j+2], f.One(), squares[1:j+2])
		f.ApplyEach(squares[j:n], theta, images[j:])
		f.Scale(images[j:], a, images[j:])
		f.AddScaled(images[j:], f.One(), squares[j:n])
	}
	t := &reencoding[E]{images: images[k:], compose: algebra.NewMatrix[E](k, k), lagrange: algebra.NewMatrix[E](k, n)}
	copy(t.compose.Row(0), m)
	for i := 1; i < k; i++ {
		f.ApplyEach(t.compose.Row(i)[i:], theta, t.compose.Row(i - 1)[i-1:k-1])
	}

	// M is a multiple of (1 − θ) ∘ Lⱼ, so each term of Lⱼ's series is the conjugate of the one before. The constant
	// coefficients of the Lⱼ are the dual vector.
	first, err := skewring.GabidulinDual(context.Background(), f, points[:k])
	if err != nil {
		return nil, err
	}
	inverse, err := f.Inv(m[0])
	if err != nil {
		return nil, err
	}
	f.Scale(first, inverse, first)
	series := skewring.Conjugates(f, first, theta, k).Transpose()
	values := algebra.Product(f, t.compose, skewring.Conjugates(f, points[k:], theta, k))
	for j := range k {
		copy(t.lagrange.Row(j), series.Row(j))
		f.AddRows(t.lagrange.Row(j)[k:], series.Row(j), values)
	}
	return t, nil
}
