package modular

import "github.com/rankrm/rankrm/decode/internal/solver"

// eliminationBytes returns the memory of the two factors that the paper's vote builds on lanes: each has N rows, and
// a column for every pivot that the reducer's word may have. It is 0 for the other methods.
func (w *worker) eliminationBytes(m solver.Method, limit int) int {
	if m != solver.Paper || !w.votes {
		return 0
	}
	return 2 * w.Field.Group().Order() * (limit + w.reducer.erased) * 8 * w.Field.Degree()
}
