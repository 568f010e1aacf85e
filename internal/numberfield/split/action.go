package split

import (
	"math/big"
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
)

// image is θ(x) for a variable x that θ moves.
type image struct {
	variable int
	// involved lists x and the variables that occur in θ(x).
	involved []int
	// coefficients are those of the monomials in the involved variables.
	coefficients rational.Vector
	// places[l] is the index of lane l among the choices of roots for the involved variables.
	places []int32
}

// movedImages prepares the images of the variables that a generator moves.
func (pool *Pool) movedImages(generator []rational.Vector) []image {
	var images []image
	for x, y := range generator {
		num, den := y.Ints()
		var terms []int
		for j, c := range num {
			if c.Sign() != 0 {
				terms = append(terms, j)
			}
		}
		own := pool.variables[x]
		if own.degree == 1 || slices.Equal(terms, []int{own.stride}) && num[own.stride].Cmp(den) == 0 {
			continue
		}
		moved, size := image{variable: x, places: make([]int32, pool.degree)}, 1
		for i, v := range pool.variables {
			if i == x || slices.ContainsFunc(terms, func(j int) bool { return v.digit(j) > 0 }) {
				moved.involved = append(moved.involved, i)
				for l := range moved.places {
					moved.places[l] += int32(v.digit(l) * size)
				}
				size *= v.degree
			}
		}
		coefficients := slices.Repeat([]*big.Int{new(big.Int)}, size)
		for _, j := range terms {
			coefficients[moved.places[j]] = num[j]
		}
		moved.coefficients = rational.FromBig(coefficients, den)
		images = append(images, moved)
	}
	return images
}

// digit returns the variable's root in a lane, or its exponent in a monomial.
func (v variable) digit(index int) int { return index / v.stride % v.degree }

// action returns the permutation of the lanes by a generator: in lane l, the value of θ(x) is the
// root that lane l′ chooses for x.
func (pool *Pool) action(prime *Prime, generator []image) []int32 {
	m := modscalar.Modulus(prime.P)
	action := make([]int32, pool.degree)
	for l := range action {
		action[l] = int32(l)
	}
	for _, y := range generator {
		values, own := m.Vector(y.coefficients), pool.variables[y.variable]
		stride := 1
		for _, v := range y.involved {
			if v == y.variable {
				own.stride = stride
			}
			evaluate(m, values, stride, prime.Roots[v])
			stride *= len(prime.Roots[v])
		}
		shifts := make([]int32, len(values))
		for place, value := range values {
			root, _ := slices.BinarySearch(prime.Roots[y.variable], value)
			shifts[place] = int32((root - own.digit(place)) * pool.variables[y.variable].stride)
		}
		for l, place := range y.places {
			action[l] += shifts[place]
		}
	}
	return action
}

// evaluate replaces each polynomial whose coefficients are stride apart by its values at the roots.
func evaluate(m modscalar.Modulus, values []uint64, stride int, roots []uint64) {
	coefficients := make([]uint64, len(roots))
	for block := range slices.Chunk(values, stride*len(roots)) {
		for first := range stride {
			length := 0
			for k := range coefficients {
				coefficients[k] = block[first+k*stride]
				if coefficients[k] != 0 {
					length = k + 1
				}
			}
			for k, root := range roots {
				block[first+k*stride] = m.Eval(coefficients[:length], root)
			}
		}
	}
}
