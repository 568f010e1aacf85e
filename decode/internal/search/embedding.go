package search

import (
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/rankrm/rankrm/internal/numberfield"
)

// embedding is the isomorphism L ⊗ R = Rᵃ × Cᵇ. Its a + 2b real coordinates are called places: one for each real
// embedding σ, and the real and the imaginary part for each pair of complex ones.
type embedding struct {
	// Row p of values has place p of each monomial. Row p of units has the coordinates of the element that is 1 at
	// place p and 0 at the others. So each matrix is the inverse of the other's transpose.
	values, units *mat.Dense
	// partner is the other place of a complex embedding, or the place itself. The real part comes first.
	partner []int
}

// newEmbedding combines the roots of the variables' polynomials in every way. It fails if doubles cannot hold them.
func newEmbedding(f *numberfield.Field) (*embedding, bool) {
	values, units, conjugate := [][]complex128{{1}}, [][]complex128{{1}}, []int{0}
	for _, variable := range f.Adjoined() {
		coefficients := scaledFloats(nil, variable.Polynomial, 0)
		roots, ok := rootsOf(coefficients)
		if !ok {
			return nil, false
		}
		earlierValues, earlierUnits, earlierConjugate := values, units, conjugate
		values, units, conjugate = nil, nil, nil
		for _, root := range roots {
			powers, lagrange := interpolation(coefficients, root)
			mirror := slices.Index(roots, cmplx.Conj(root))
			for s := range earlierValues {
				values, units = append(values, kronecker(powers, earlierValues[s])), append(units, kronecker(lagrange, earlierUnits[s]))
				conjugate = append(conjugate, mirror*len(earlierValues)+earlierConjugate[s])
			}
		}
	}
	n := f.Degree()
	e := &embedding{mat.NewDense(n, n, nil), mat.NewDense(n, n, nil), conjugate}
	for p, q := range conjugate {
		for j := range n {
			switch {
			case p == q:
				e.values.Set(p, j, real(values[p][j]))
				e.units.Set(p, j, real(units[p][j]))
			case p < q:
				e.values.Set(p, j, real(values[p][j]))
				e.values.Set(q, j, imag(values[p][j]))
				e.units.Set(p, j, 2*real(units[p][j]))
				e.units.Set(q, j, -2*imag(units[p][j]))
			}
		}
	}
	return e, isTame(e.values) && isTame(e.units)
}

// rootsOf returns the roots of a monic polynomial, as the eigenvalues of its companion matrix. Complex ones are exact
// conjugates of each other.
func rootsOf(coefficients []float64) ([]complex128, bool) {
	n := len(coefficients) - 1
	companion := mat.NewDense(n, n, nil)
	for i := range n {
		companion.Set(i, n-1, -coefficients[i])
		if i > 0 {
			companion.Set(i, i-1, 1)
		}
	}
	var eigen mat.Eigen
	if !isTame(companion) || !eigen.Factorize(companion, mat.EigenNone) {
		return nil, false
	}
	roots := eigen.Values(nil)
	for i, root := range roots {
		if slices.Index(roots, root) != i || !slices.Contains(roots, cmplx.Conj(root)) {
			return nil, false
		}
	}
	return roots, true
}

// interpolation returns the powers of a root α of f, and the coefficients of f(X)/((X − α)·f′(α)), which is 1 at α and
// 0 at the other roots.
func interpolation(f []float64, root complex128) (powers, lagrange []complex128) {
	n := len(f) - 1
	powers, lagrange = make([]complex128, n), make([]complex128, n)
	powers[0], lagrange[n-1] = 1, 1
	for i := 1; i < n; i++ {
		powers[i] = powers[i-1] * root
		lagrange[n-1-i] = lagrange[n-i]*root + complex(f[n-i], 0)
	}
	var derivative complex128
	for i := range n {
		derivative += lagrange[i] * powers[i]
	}
	for i := range n {
		lagrange[i] /= derivative
	}
	return powers, lagrange
}

func kronecker(slow, fast []complex128) []complex128 {
	product := make([]complex128, 0, len(slow)*len(fast))
	for _, a := range slow {
		for _, b := range fast {
			product = append(product, a*b)
		}
	}
	return product
}
