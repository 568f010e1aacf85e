package lanes

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modvec"
	"github.com/rankrm/rankrm/internal/numberfield/split"
)

// Embedding takes a field to its lanes modulo one split prime P. It is immutable.
type Embedding struct {
	P modvec.Modulus
	// V takes coordinates in the product basis to lanes. It is the Kronecker product of one Vandermonde
	// matrix for each variable.
	V   *modvec.Basis
	row []int // the row of V that is each lane
}

// Embed prepares a split prime p. roots lists the roots of each variable's polynomial. The rows of V
// are the choices of one root for each variable, the first variable fastest, and action[i][row] is the
// row whose embedding is that one composed with θᵢ.
func (l *Layout) Embed(p uint64, roots [][]uint64, action [][]int32) *Embedding {
	e := &Embedding{P: modvec.Modulus(p), row: l.orbits(action)}
	e.V = modvec.NewBasis(e.P, e.row)
	opposite := func(r []uint64) bool { return len(r) == 2 && r[0]+r[1] == p }
	for len(roots) > 0 {
		if r := roots[0]; !opposite(r) {
			e.addVandermonde(r)
			roots = roots[1:]
			continue
		}
		// For the roots ±r the Vandermonde matrix is a butterfly times diag(1, r). A run of such variables
		// makes one axis.
		scale, unscale := []uint64{1}, []uint64{1}
		for ; len(roots) > 0 && opposite(roots[0]); roots = roots[1:] {
			r := roots[0][0]
			scale, unscale = e.kronecker(scale, []uint64{1, r}), e.kronecker(unscale, []uint64{(p + 1) / 2, e.P.Inv(e.P.Add(r, r))})
		}
		e.V.AddButterfly(scale, unscale)
	}
	return e
}

func (e *Embedding) addVandermonde(roots []uint64) {
	n := len(roots)
	length := split.FourierLength(n, uint64(e.P))
	isOther := func(r uint64) bool { return r == 1 || e.P.Pow(r, uint64(n+1)) != 1 }
	if length > 1 && big.NewInt(int64(n+1)).ProbablyPrime(0) && !slices.ContainsFunc(roots, isOther) {
		e.V.AddRootsOfUnity(roots, length)
	} else if n > 1 {
		matrix, inverse := Vandermonde(e.P, roots)
		e.V.AddMatrix(n, matrix, inverse)
	}
}

// Words returns the number of machine words that e holds.
func (e *Embedding) Words() int { return len(e.row) + e.V.Words() }

func (e *Embedding) kronecker(fast, slow []uint64) []uint64 {
	product := make([]uint64, 0, len(fast)*len(slow))
	for _, y := range slow {
		for _, x := range fast {
			product = append(product, e.P.Mul(x, y))
		}
	}
	return product
}

// orbits lists the rows of V orbit by orbit, each in the order of the group.
func (l *Layout) orbits(action [][]int32) []int {
	rows, seen, orders := make([]int, 0, l.degree), make([]bool, l.degree), l.group.Type()
	for first := range seen {
		if seen[first] {
			continue
		}
		start := len(rows)
		rows = append(rows, first)
		for i, n := range orders {
			step := len(rows) - start
			for range (n - 1) * step {
				rows = append(rows, int(action[i][rows[len(rows)-step]]))
			}
		}
		for _, row := range rows[start:] {
			seen[row] = true
		}
	}
	return rows
}

// Vandermonde returns the matrix (rootₐⁱ), and its inverse, whose column a is the Lagrange polynomial
// that is 1 at rootₐ.
func Vandermonde(p modvec.Modulus, roots []uint64) (matrix, inverse []uint64) {
	n := len(roots)
	matrix, inverse = make([]uint64, n*n), make([]uint64, n*n)
	f := append(make([]uint64, n), 1) // ∏(x − root), which grows down from the top coefficient
	for a, r := range roots {
		for i := n - 1 - a; i < n; i++ {
			f[i] = p.Sub(f[i], p.Mul(r, f[i+1]))
		}
	}
	quotient := make([]uint64, n)
	for a, r := range roots {
		var coefficient, value uint64
		for i, power := 0, uint64(1); i < n; i, power = i+1, p.Mul(power, r) {
			matrix[a*n+i] = power
			coefficient = p.Add(f[n-i], p.Mul(coefficient, r))
			quotient[n-1-i], value = coefficient, p.Add(coefficient, p.Mul(value, r))
		}
		value = p.Inv(value)
		for i, c := range quotient {
			inverse[i*n+a] = p.Mul(c, value)
		}
	}
	return matrix, inverse
}
