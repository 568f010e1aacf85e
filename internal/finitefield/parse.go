package finitefield

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"regexp"
	"slices"

	"github.com/rankrm/rankrm/algebra"
	"github.com/rankrm/rankrm/internal/arith/simd"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
)

// New returns the field with the given polynomials and generators of its group; see finite.New.
func New(p uint64, polynomials []string, automorphisms []map[string]string) (*Field, error) {
	return newAtLevel(p, polynomials, automorphisms, chosenLevel())
}

func newAtLevel(p uint64, polynomials []string, automorphisms []map[string]string, level simd.Level) (*Field, error) {
	if err := checkCharacteristic(p); err != nil {
		return nil, err
	}
	if max(len(polynomials), len(automorphisms)) > check.MaxDegree {
		return nil, check.Exceeded("the number of polynomials or automorphisms", check.MaxDegree)
	}
	variables, err := parseVariables(&prime{p: p}, polynomials)
	if err != nil {
		return nil, err
	}
	f, err := newField(p, variables, level)
	if err != nil || len(automorphisms) == 0 {
		return f, err
	}
	exponents, ring := make([]int, len(automorphisms)), &elementRing{field: f}
	orbits := map[string][]Element{}
	for i, images := range automorphisms {
		if exponents[i], err = ring.frobeniusExponent(images, orbits); err != nil {
			return nil, fmt.Errorf("automorphism %d: %w", i+1, err)
		}
	}
	if err := f.setGenerators(f.independent(exponents)); err != nil {
		return nil, err
	}
	return f, nil
}

// frobeniusExponent returns the s for which a ↦ a^(p^s) has the given images. The field's group must
// still be the Frobenius map's. The conjugates of each variable are kept in orbits, as they are found.
func (r *elementRing) frobeniusExponent(images map[string]string, orbits map[string][]Element) (int, error) {
	f := r.field
	for _, name := range slices.Sorted(maps.Keys(images)) {
		if !slices.Contains(f.Variables(), name) {
			return 0, f.unknownVariable(name)
		}
	}
	s := 0
	for _, v := range f.variables {
		image := term{Element: f.value(v)}
		if text, moved := images[v.name]; moved {
			var err error
			if image, err = expr.Eval(text, r); err != nil {
				return 0, err
			}
		}
		orbit := orbits[v.name]
		if orbit == nil {
			orbit = []Element{f.value(v)}
		}
		for len(orbit) < v.degree() && !slices.Contains(orbit, image.Element) {
			orbit = append(orbit, f.Apply(1, orbit[len(orbit)-1]))
		}
		orbits[v.name] = orbit
		e := slices.Index(orbit, image.Element)
		if e < 0 {
			return 0, fmt.Errorf("%s is not a root of the polynomial of %s", expr.Quote(images[v.name]), v.name)
		}
		// The stride is the product of the earlier degrees, modulo which s is settled.
		for s%v.degree() != e {
			s += v.stride
		}
	}
	return s, nil
}

var loneNumber = regexp.MustCompile(`^\s*\+?\s*(0[xX][[:xdigit:]]+|[0-9.]+([eE][-+]?[0-9]+)?)\s*$`)

// ParseElement reads an expression in the variables, or a lone packed integer.
func (f *Field) ParseElement(text string) (Element, error) {
	if loneNumber.MatchString(text) {
		if n, err := expr.Rational(text); err == nil && n.IsInt() {
			return f.FromPacked(n.Num())
		}
	}
	if f.residues.p == 2 && bareHex.MatchString(text) {
		return Element{}, fmt.Errorf("%s looks hexadecimal: write 0x before it, or * in a product", expr.Quote(text))
	}
	value, err := expr.Eval(text, &elementRing{field: f})
	if err != nil {
		return Element{}, err
	}
	return value.Element, nil
}

// term is the value of a part of an expression, which knows if it is a bare variable.
type term struct {
	Element
	variable *variable
}

// elementRing evaluates expressions in a field.
type elementRing struct {
	field  *Field
	budget expr.Budget
}

// powerCost estimates the work of raising an element to the power e. It is the same on every back end.
func (f *Field) powerCost(e *big.Int) float64 {
	cost := productCost(f.residues.p, f.degree)
	if f.residues.p == 2 && f.degree <= 256 {
		cost = 200
	}
	return 1.5 * cost * float64(e.BitLen())
}

func (r *elementRing) spend(products float64) error {
	return r.budget.Spend(products * r.field.powerCost(big.NewInt(1)))
}

func (r *elementRing) Number(x *big.Rat) (term, error) {
	c, err := r.field.residues.reduce(x)
	return term{Element: r.field.constant(c)}, err
}

func (r *elementRing) Variable(name string) (term, error) {
	f := r.field
	i := slices.IndexFunc(f.variables, func(v variable) bool { return v.name == name })
	if len(f.variables) == 1 && (name == "α" || name == f.variables[0].synonym) {
		i = 0
	}
	if i < 0 {
		return term{}, f.unknownVariable(name)
	}
	return term{f.value(f.variables[i]), &f.variables[i]}, nil
}

func (r *elementRing) Neg(a term) term { return term{Element: algebra.Neg(r.field, a.Element)} }

func (r *elementRing) Add(a, b term) (term, error) {
	return term{Element: r.field.Add(a.Element, b.Element)}, r.budget.Spend(float64(500 + 20*r.field.degree))
}

func (r *elementRing) Mul(a, b term) (term, error) {
	return term{Element: r.field.Mul(a.Element, b.Element)}, r.spend(1)
}

func (r *elementRing) invert(a term) (term, error) {
	inverse, err := r.field.Inv(a.Element)
	if err != nil {
		return term{}, expr.ErrDivisionByZero
	}
	return term{Element: inverse}, r.spend(30)
}

func (r *elementRing) Div(a, b term) (term, error) {
	inverse, err := r.invert(b)
	if err != nil {
		return term{}, err
	}
	return r.Mul(a, inverse)
}

func (r *elementRing) Pow(a term, e *big.Int) (term, error) {
	f := r.field
	v := a.variable
	if v != nil && e.Sign() >= 0 && e.Cmp(big.NewInt(int64(v.degree()))) < 0 {
		return term{Element: f.monomial(int(e.Int64()) * v.stride)}, nil
	}
	if e.Sign() < 0 {
		var err error
		if a, err = r.invert(a); err != nil {
			return term{}, err
		}
	}
	e = new(big.Int).Abs(e)
	if !f.IsZero(a.Element) {
		e.Mod(e, new(big.Int).Sub(f.size, big.NewInt(1)))
	} else if e.Sign() > 0 {
		return term{}, nil
	}
	if err := r.budget.Spend(f.powerCost(e)); err != nil {
		return term{}, err
	}
	return term{Element: power(f, a.Element, e)}, nil
}

// reduce returns a rational number modulo p.
func (f *prime) reduce(x *big.Rat) (uint64, error) {
	p := new(big.Int).SetUint64(f.p)
	inverse, err := f.Inv(new(big.Int).Mod(x.Denom(), p).Uint64())
	if err != nil {
		return 0, errors.New("the denominator is a multiple of the characteristic")
	}
	return f.Mul(new(big.Int).Mod(x.Num(), p).Uint64(), inverse), nil
}
