package lanes

import (
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// Embedding is the change of basis V, from coordinates in the product basis to lanes, modulo one
// split prime. V is a Kronecker product of one Vandermonde matrix for each variable. It is immutable.
type Embedding struct {
	P    modvec.Modulus
	axes []axis
	// For roots ±r the Vandermonde matrix is a butterfly times diag(1, r). These are the products of
	// all those diagonals, and of their inverses halved; nil if there are none.
	scale, unscale []uint64
	row            []int // the row of V that is each lane
}

// axis is one variable and its matrices, or a run of variables with roots ±r, which need none.
type axis struct {
	n, step              int
	vandermonde, inverse []uint64
}

// Embed prepares a split prime p. roots lists the roots of each variable's polynomial. The rows of V
// are the choices of one root for each variable, the first variable fastest, and action[i][row] is the
// row whose embedding is that one composed with θᵢ.
func (l *Layout) Embed(p uint64, roots [][]uint64, action [][]int32) *Embedding {
	e := &Embedding{P: modvec.Modulus(p), row: l.orbits(action)}
	scale, unscale := []uint64{1}, []uint64{1}
	for _, r := range roots {
		a := axis{n: len(r), step: len(scale)}
		factors, inverses := slices.Repeat([]uint64{1}, a.n), slices.Repeat([]uint64{1}, a.n)
		if a.n == 2 && r[0]+r[1] == p {
			factors[1], inverses[0], inverses[1] = r[0], (p+1)/2, e.P.Inv(e.P.Add(r[0], r[0]))
		} else {
			a.vandermonde, a.inverse = vandermonde(e.P, r)
		}
		scale, unscale = e.kronecker(scale, factors), e.kronecker(unscale, inverses)
		if last := len(e.axes) - 1; a.vandermonde == nil && last >= 0 && e.axes[last].vandermonde == nil {
			e.axes[last].n *= 2
		} else {
			e.axes = append(e.axes, a)
		}
	}
	if slices.ContainsFunc(e.axes, func(a axis) bool { return a.vandermonde == nil }) {
		e.scale, e.unscale = scale, unscale
	}
	return e
}

// Words returns the number of machine words that e holds.
func (e *Embedding) Words() int {
	total := 3 * len(e.row)
	for _, a := range e.axes {
		total += 2 * len(a.vandermonde)
	}
	return total
}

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

// vandermonde returns the matrix (rootₐⁱ), and its inverse, whose column a is the Lagrange polynomial
// that is 1 at rootₐ.
func vandermonde(p modvec.Modulus, roots []uint64) (matrix, inverse []uint64) {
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
		var carry, value uint64
		for i, power := 0, uint64(1); i < n; i, power = i+1, p.Mul(power, r) {
			matrix[a*n+i] = power
			carry = p.Add(f[n-i], p.Mul(carry, r))
			quotient[n-1-i], value = carry, p.Add(carry, p.Mul(value, r))
		}
		value = p.Inv(value)
		for i, c := range quotient {
			inverse[i*n+a] = p.Mul(c, value)
		}
	}
	return matrix, inverse
}

// The four matrices by which a grid can be multiplied on the left.
type direction struct{ inverse, transposed bool }

var (
	byV         = direction{}
	byVT        = direction{transposed: true}
	byVInverse  = direction{inverse: true}
	byVInverseT = direction{inverse: true, transposed: true}
)

func (e *Embedding) multiply(g *modvec.Grid, d direction) {
	scale := e.scale
	if d.inverse {
		scale = e.unscale
	}
	if scale != nil && d.inverse == d.transposed {
		g.Scale(scale)
	}
	for _, a := range e.axes {
		switch {
		case a.vandermonde == nil:
			g.Butterfly(a.n, a.step)
		case d.inverse:
			g.Mix(a.n, a.step, a.inverse, d.transposed)
		default:
			g.Mix(a.n, a.step, a.vandermonde, d.transposed)
		}
	}
	if scale != nil && d.inverse != d.transposed {
		g.Scale(scale)
	}
}
