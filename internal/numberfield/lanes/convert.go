package lanes

import "github.com/rankrm/rankrm/internal/arith/modvec"

// In sets dst to the elements whose coordinates are the rows of g, which it overwrites.
func (r *Ring) In(dst []Element, g *modvec.Grid) {
	g.Transpose()
	g.Multiply(r.embedding.V, modvec.ByV)
	g.Transpose()
	slots, stride := r.Blank(len(dst))
	for j := range dst {
		lanes, values := slots[j*stride:][:r.degree], g.Row(j)
		for l, row := range r.embedding.row {
			lanes[l] = values[row]
		}
	}
	r.Seal(dst)
}

// Out sets the rows of g to the coordinates of the elements.
func (r *Ring) Out(g *modvec.Grid, elements []Element) {
	g.Reset(r.embedding.P, len(elements), r.degree)
	for j, x := range elements {
		lanes, source := r.Lanes(x)
		values := g.Row(j)
		for l, row := range r.embedding.row {
			values[row] = lanes[source[l]]
		}
	}
	g.Transpose()
	g.Multiply(r.embedding.V, modvec.ByVInverse)
	g.Transpose()
}

// When K = Q, a θ-polynomial y with matrix M acts on lanes as T = V·M·V⁻¹. Since
// φₕ(y(x)) = Σ φₕ(y_g)·φₕ₊g(x), the entry T[h][h+g] is lane h of the coefficient y_g. That makes
// interpolation and evaluation two changes of basis. A grid of coordinates holds Mᵀ.

// Diagonals returns the entries of T that hold the coefficients of some monomials. K must be Q.
func (l *Layout) Diagonals(monomials []int) *modvec.Diagonals {
	return modvec.NewDiagonals(l.group, l.shifts, monomials)
}

// Sums returns the table whose shift g has h + g in lane h. K must be Q.
func (l *Layout) Sums() *modvec.Shifts { return l.shifts }

// Matrix sets t to the matrix T of poly, with lane h in the row and the column that V has for it. K must be Q.
func (r *Ring) Matrix(t *modvec.Grid, poly []Element) { r.spread(t, poly, r.embedding.row) }

// FromMatrix undoes [Ring.Matrix]. It ignores any border around t.
func (r *Ring) FromMatrix(poly []Element, t *modvec.Grid) {
	slots, stride := r.Blank(len(poly))
	rows := r.embedding.row
	for h, row := range rows {
		entries, at := t.Row(row), h
		for _, sum := range r.shifts.Of(h) {
			slots[at] = entries[rows[sum]]
			at += stride
		}
	}
	r.Seal(poly)
}

// Interpolate sets poly to the θ-polynomial whose values on the product basis are the rows of g, which
// it overwrites. K must be Q. [modvec.Grid.Evaluate] goes the other way.
func (r *Ring) Interpolate(poly []Element, g *modvec.Grid) {
	g.Conjugate(r.embedding.V)
	r.FromMatrix(poly, g)
}

// spread sets g to the matrix T of poly on the first orbit, with lane h in row and column place[h].
func (r *Ring) spread(g *modvec.Grid, poly []Element, place []int) {
	g.Reset(r.embedding.P, len(poly), len(poly))
	t, stride := g.Entries()
	clear(t)
	for monomial, x := range poly {
		if r.IsZero(x) {
			continue
		}
		lanes, source := r.Lanes(x)
		for h, sum := range r.shifts.Of(monomial)[:len(poly)] {
			t[place[h]*stride+place[sum]] = lanes[source[h]]
		}
	}
}

// PolyRank returns the rank of a θ-polynomial on the first orbit, or limit + 1 if that is less.
func (r *Ring) PolyRank(poly []Element, limit int) int {
	r.spread(&r.grid, poly, r.natural)
	return r.ranker.Grid(&r.grid, limit)
}

// DicksonRank returns the rank in lane 0 of a block of poly's Dickson matrix, or limit + 1 if that is less.
func (r *Ring) DicksonRank(poly []Element, rows, columns []int, limit int) int {
	r.grid.Reset(r.embedding.P, len(rows), len(columns))
	for a, i := range rows {
		for b, j := range columns {
			r.grid.Row(a)[b] = r.First(r.Apply(j, poly[r.group.Sub(i, j)]))
		}
	}
	return r.ranker.Grid(&r.grid, limit)
}

// Rank returns the rank of the Moore matrix of v on the first orbit, or limit + 1 if that is less.
func (r *Ring) Rank(v []Element, limit int) int {
	r.grid.Reset(r.embedding.P, len(v), r.group.Order())
	for j, x := range v {
		lanes, source := r.Lanes(x)
		row := r.grid.Row(j)
		for h := range row {
			row[h] = lanes[source[h]]
		}
	}
	return r.ranker.Grid(&r.grid, limit)
}

// First returns lane 0 of x.
func (r *Ring) First(x Element) uint64 {
	lanes, source := r.Lanes(x)
	return lanes[source[0]]
}
