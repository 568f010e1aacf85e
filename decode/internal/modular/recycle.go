package modular

import (
	"sync"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/inner"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/evaluate"
)

// spareBuffers is the storage of the codewords and errors that the user has given back.
//
// A word has no field to name its storage, and its elements cannot be trusted to: the user may have
// replaced them. So the list of elements that is handed out has a receipt just past its end, which names
// the block of coordinates and which no user can make.
type spareBuffers struct {
	mu      sync.Mutex
	buffers []evaluate.Buffer
}

// take returns storage for a value at each point, with its receipt.
func (s *spareBuffers) take(points *evaluate.Points) (b evaluate.Buffer) {
	s.mu.Lock()
	if last := len(s.buffers) - 1; last >= 0 {
		b, s.buffers[last], s.buffers = s.buffers[last], evaluate.Buffer{}, s.buffers[:last]
	}
	s.mu.Unlock()
	n := len(points.Elements)
	if b.Elements == nil {
		b = evaluate.Buffer{Coordinates: make([]int64, n*points.Field.Degree()), Elements: make([]numberfield.Element, n, n+1)}
	}
	b.Elements[:n+1][n] = numberfield.Receipt(b.Coordinates)
	return b
}

// Recycle keeps the storage of a word, if that has a receipt for storage of the right size.
func (e *modular) Recycle(w codes.Word[number]) {
	elements, n := inner.Slice[numberfield.Element](w.Elements[:cap(w.Elements)]), len(e.Elements)
	if len(elements) != n+1 {
		return
	}
	e.spare.mu.Lock()
	defer e.spare.mu.Unlock()
	if coordinates := elements[n].Redeem(); len(coordinates) == n*e.Field.Degree() {
		e.spare.buffers = append(e.spare.buffers, evaluate.Buffer{Coordinates: coordinates, Elements: elements[:n]})
	}
}
