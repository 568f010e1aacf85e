package gf2

// Reconstruction returns the kernel that decodes Gabidulin codes, or nil if the field's degree is past 256.
//
// The kernel finds the polynomial C = Σ cᵢ·X^(2^i), of len(c) terms, whose values at some independent points are
// nearest to the given ones. The distance, which it returns, is the rank of the differences modulo the span of the
// ignored elements, which are independent too. If twice that is more than roots + len(points) − len(c) − len(ignored),
// it reports false or returns a wrong polynomial.
//
// A caller may leave out some points at which the values are zero, and count them as roots. It then gives, in place
// of each other point g, the value M(g) of a least polynomial M that kills them, and gets the first terms of the
// power series S for which C = S ∘ M.
func (f *Packed[E]) Reconstruction() func(c []E, roots int, points, values, ignored []E) (rank int, ok bool) {
	var e E
	if len(e) > shortWords {
		return nil
	}
	return f.reconstruct
}
