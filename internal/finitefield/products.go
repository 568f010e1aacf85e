package finitefield

// MulPolynomials implements [algebra.PolynomialMultiplier], on FLINT.
func (x *Extension[B]) MulPolynomials(dst, a, b []B, first int) {
	if _, ok := any(x.Backend).(*prime); ok {
		must(x.field.fq.MulPolynomials(any(dst).([]uint64), any(a).([]uint64), any(b).([]uint64), first))
		return
	}
	degree := x.field.degree
	spell := func(v []B) []uint64 {
		coordinates := make([]uint64, len(v)*degree)
		for i, element := range v {
			x.Coordinates(coordinates[i*degree:][:degree], element)
		}
		return coordinates
	}
	product := make([]uint64, len(dst)*degree)
	must(x.field.fq.MulPolynomials(product, spell(a), spell(b), first))
	for i := range dst {
		dst[i] = x.FromCoordinates(product[i*degree:][:degree])
	}
}

// LongPolynomial implements [algebra.PolynomialMultiplier], by BenchmarkPolynomialProduct. FLINT gives each
// coordinate a slot in a long integer, so it gains late on tables, and never on carry-less products.
func (x *Extension[B]) LongPolynomial() int {
	switch any(x.Backend).(type) {
	case *prime:
		if x.field.residues.p < 1<<28 { // Then AddRows sums in single words.
			return 128
		}
		return 64
	case *zech:
		return 64 * x.field.degree * x.field.degree
	case *kronecker:
		return 128
	case *reference:
		return 8
	}
	return 0
}
