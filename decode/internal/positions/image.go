package positions

import (
	"context"
	"slices"
	"sync"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/finite"
)

// image is the decoder of the code's image over F_p.
type image struct {
	field  *finite.Field
	engine engine.Engine[finite.Element]
}

// newImage returns algebra.ErrNotInvertible if two points are equal modulo p.
func newImage(p uint64, points []uint64, dimension int) (*image, error) {
	if len(slices.Compact(slices.Sorted(slices.Values(points)))) < len(points) {
		return nil, algebra.ErrNotInvertible
	}
	field, err := finite.GF(p, 1)
	if err != nil {
		return nil, err
	}
	l := &image{field: field}
	code, err := codes.NewReedSolomon(field, l.elements(points), dimension)
	if err != nil {
		return nil, err
	}
	l.engine, err = engine.NewFinite(code, false, false)
	return l, err
}

func (l *image) elements(residues []uint64) []finite.Element {
	v := make([]finite.Element, len(residues))
	for j, x := range residues {
		v[j] = l.field.FromInt64(int64(x))
	}
	return v
}

// wrongPositions returns the positions, other than the erased ones, at which a word differs from the
// codeword within the limit of it, or solver.ErrTooFar. The erased positions are sorted.
func (l *image) wrongPositions(ctx context.Context, values []uint64, erased []int, m solver.Method, limit int) (wrong []int, err error) {
	word := codes.Word[finite.Element]{Elements: l.elements(values), ErasedColumns: erased}
	result, err := l.engine.Attempt(ctx, word, m, limit)
	for j, x := range result.Error.Elements {
		if _, isErased := slices.BinarySearch(erased, j); !isErased && !l.field.IsZero(x) {
			wrong = append(wrong, j)
		}
	}
	return wrong, err
}

// primeImages keeps the image of each prime that has served, since building one costs more than a word. They
// are few: each round starts at the same prime for every word. It is safe for concurrent use.
type primeImages struct {
	lock    sync.Mutex
	byPrime map[uint64]*image
}

func (all *primeImages) get(p uint64, build func() (*image, error)) (*image, error) {
	all.lock.Lock()
	defer all.lock.Unlock()
	if l, ok := all.byPrime[p]; ok {
		return l, nil
	}
	l, err := build()
	if err != nil {
		return nil, err
	}
	if all.byPrime == nil {
		all.byPrime = map[uint64]*image{}
	}
	all.byPrime[p] = l
	return l, nil
}
