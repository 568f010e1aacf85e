package algebra

import "github.com/rankrm/rankrm/internal/check"

// Poly is a θ-polynomial Σ p[g]·g, an element of the skew group algebra L[G]. It has one
// coefficient for each element of G, and acts on L as a K-linear map.
type Poly[E any] []E

// Degree returns the largest θ-degree of a monomial of p, or −1 if p is zero (Definition 2.6).
func (p Poly[E]) Degree(f Field[E]) int {
	degree := -1
	for g, c := range p {
		if !f.IsZero(c) {
			degree = max(degree, f.Group().Degree(g))
		}
	}
	return degree
}

// Compose returns p ∘ q, by the rule (a·g) ∘ (b·h) = a·g(b)·(g+h).
func (p Poly[E]) Compose(f Field[E], q Poly[E]) Poly[E] {
	check.SameLength(f.Group().Order(), len(p), len(q))
	result, column := make(Poly[E], len(p)), make([]E, len(p))
	for g, a := range p {
		if !f.IsZero(a) {
			q.dicksonColumn(f, column, g)
			f.AddScaled(result, a, column)
		}
	}
	return result
}

// Evaluate returns the value of p at each point. On the basis of L that is p's vector form.
func (p Poly[E]) Evaluate(f Field[E], points ...E) []E {
	// The terms go to AddRows in blocks, so that a field can reduce a whole sum of products at once.
	const block = 64
	values, conjugates := make([]E, len(points)), Matrix[E]{Cols: len(points), Stride: len(points)}
	var coefficients []E
	for g, c := range p {
		if !f.IsZero(c) {
			coefficients, conjugates.Data = append(coefficients, c), append(conjugates.Data, points...)
			conjugates.Rows++
			f.ApplyEach(conjugates.Row(conjugates.Rows-1), g, points)
		}
		if conjugates.Rows == block || g == len(p)-1 {
			f.AddRows(values, coefficients, conjugates)
			coefficients, conjugates.Data, conjugates.Rows = coefficients[:0], conjugates.Data[:0], 0
		}
	}
	return values
}

// Rank returns the rank of p as a K-linear map, which is also the rank over L of its Dickson matrix
// (Proposition 2.13).
func (p Poly[E]) Rank(f Extension[E]) int { return f.Rank(p.Evaluate(f, f.Basis()...)) }

// Dickson returns the G-Dickson matrix of p (Definition 2.11), whose entry (i, j) is gⱼ(p[i−j]). Column j
// holds the coefficients of gⱼ ∘ p.
func (p Poly[E]) Dickson(f Field[E]) Matrix[E] {
	check.SameLength(f.Group().Order(), len(p))
	columns := NewMatrix[E](len(p), len(p))
	for j := range p {
		p.dicksonColumn(f, columns.Row(j), j)
	}
	return columns.Transpose()
}

func (p Poly[E]) dicksonColumn(f Field[E], dst []E, j int) {
	for i := range dst {
		dst[i] = f.Apply(j, p[f.Group().Sub(i, j)])
	}
}

// Moore returns the G-Moore matrix of v, whose row g is g(v) (Definition 2.14). Its rank over L is v's
// rank over K.
func Moore[E any](f Field[E], v []E) Matrix[E] {
	m := NewMatrix[E](f.Group().Order(), len(v))
	for g := range m.Rows {
		f.ApplyEach(m.Row(g), g, v)
	}
	return m
}

// Interpolate returns the θ-polynomial that takes the given values on the basis whose dual is given.
// Since x = Σ Tr(β*ⱼx)·βⱼ, its coefficient of g is Σ values[j]·g(β*ⱼ).
func Interpolate[E any](f Field[E], dualBasis, values []E) Poly[E] {
	p, conjugates := make(Poly[E], f.Group().Order()), make([]E, len(dualBasis))
	for g := range p {
		f.ApplyEach(conjugates, g, dualBasis)
		p[g] = f.Dot(values, conjugates)
	}
	return p
}

// Expand returns the matrix form of a vector: column j holds the coordinates of v[j] in the basis of
// L over K. The entries are elements of K.
func Expand[E any](f Extension[E], v []E) Matrix[E] {
	dual := f.DualBasis()
	m := NewMatrix[E](len(dual), len(v))
	for i, d := range dual {
		for j, x := range v {
			m.Row(i)[j] = Trace(f, f.Mul(d, x))
		}
	}
	return m
}

// Collapse returns the vector whose matrix form is m. It undoes [Expand].
func Collapse[E any](f Extension[E], m Matrix[E]) []E {
	basis := f.Basis()
	return Product(f, Repeat(basis, 1), m).Row(0)
}
