package codefile

import (
	"errors"
	"fmt"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/coding/skewring"
)

func monomial[E fmt.Stringer]() family[E] {
	keys := []string{"monomials", "distance"}
	return family[E]{keys: keys, needs: keys, build: buildMonomial[E], describe: describeMonomials[E]}
}

func buildMonomial[E fmt.Stringer](s Source[E]) (*codes.Code[E], error) {
	if !s.Has("monomials") {
		return codes.NewHyperbolic(s.Field(), s.Whole("distance"))
	}
	monomials, err := spellingIn(s.Field().Group()).read(s)
	if err != nil {
		return nil, err
	}
	return codes.NewMonomial(s.Field(), monomials)
}

func describeMonomials[E fmt.Stringer](code *codes.Code[E], file File) {
	Set(file, "monomials", MonomialNames(code))
}

// monomialDual lists the code's own monomials, which are those that its dual lacks.
func monomialDual[E fmt.Stringer]() family[E] {
	keys := []string{"monomials"}
	return family[E]{keys: keys, needs: keys, build: buildMonomialDual[E], describe: describeMonomials[E]}
}

func buildMonomialDual[E fmt.Stringer](s Source[E]) (*codes.Code[E], error) {
	code, err := buildMonomial(s)
	if err != nil {
		return nil, err
	}
	if code.Dimension() == code.Length() {
		return nil, errors.New("a code with every monomial is the dual of none")
	}
	primal, err := codes.NewMonomial(s.Field(), skewring.Complement(s.Field().Group(), code.Monomials()))
	if err != nil {
		return nil, err
	}
	return primal.Dual()
}
