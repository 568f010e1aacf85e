package polyring

import (
	"sync"

	"github.com/rankrm/rankrm/algebra"
)

// tree multiplies by the Vandermonde matrix of any points, by halving them.
//
// The power sums of w are the coefficients of Σ wⱼ/(1 − xⱼX). Those fractions are added in pairs, up to
// one whose denominator is the points' [Locator]. Evaluation is the transposed map, so it takes the
// transposed steps in the opposite order.
type tree[E any] struct {
	field algebra.Field[E]
	// build returns the root, and the first n terms of the reciprocal of its locator.
	build func() (*node[E], []E)
}

// node is a run of points. A leaf has one.
type node[E any] struct {
	locator     []E
	left, right *node[E]
}

func (n *node[E]) size() int { return len(n.locator) - 1 }

func newTree[E any](f algebra.Field[E], points []E) *tree[E] {
	return &tree[E]{f, sync.OnceValues(func() (*node[E], []E) {
		root := newNode(f, points)
		return root, reciprocal(f, root.locator, len(points))
	})}
}

func newNode[E any](f algebra.Field[E], points []E) *node[E] {
	if len(points) == 1 {
		return &node[E]{locator: []E{f.One(), algebra.Neg(f, points[0])}}
	}
	half := len(points) / 2
	left, right := newNode(f, points[:half]), newNode(f, points[half:])
	return &node[E]{Product(f, left.locator, right.locator), left, right}
}

func (t *tree[E]) powerSums(dst, w []E) {
	root, reciprocal := t.build()
	addProduct(t.field, dst, t.numerator(root, w), reciprocal)
}

// numerator returns that of the sum of a node's fractions.
func (t *tree[E]) numerator(n *node[E], w []E) []E {
	if n.left == nil {
		return w
	}
	sum, half := make([]E, len(w)), n.left.size()
	addProduct(t.field, sum, t.numerator(n.left, w[:half]), n.right.locator)
	addProduct(t.field, sum, t.numerator(n.right, w[half:]), n.left.locator)
	return sum
}

func (t *tree[E]) evaluate(coefficients []E) []E {
	root, reciprocal := t.build()
	k := len(coefficients)
	padded, values := make([]E, 2*k), make([]E, root.size())
	copy(padded, coefficients)
	AddHankel(t.field, values[:k], reciprocal[:k], padded)
	t.spread(root, values)
	return values
}

// spread is the transpose of numerator, in place.
func (t *tree[E]) spread(n *node[E], v []E) {
	if n.left == nil {
		return
	}
	halves, half := make([]E, len(v)), n.left.size()
	AddHankel(t.field, halves[:half], n.right.locator, v)
	AddHankel(t.field, halves[half:], n.left.locator, v)
	copy(v, halves)
	t.spread(n.left, v[:half])
	t.spread(n.right, v[half:])
}
