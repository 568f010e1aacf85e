package numberfield

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/rankrm/rankrm/cflint"
	"github.com/rankrm/rankrm/internal/arith/modscalar"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/check"
	"github.com/rankrm/rankrm/internal/text/expr"
)

var (
	radicalsForm   = regexp.MustCompile(`(?is)^qq?\s*\((.*)\)$`)
	cyclotomicForm = regexp.MustCompile(`(?is)^\s*(?:zeta|ζ)_?(.*)$`)
	radicalForm    = regexp.MustCompile(`(?is)^\s*(?:sqrt|√)(.*)$`)
	abelianForm    = regexp.MustCompile(`(?is)^abelian\s*\((.*)\)$`)
)

// Parse returns the field with a short name: Q, Q(sqrt2,sqrt-3), Q(zeta15) or abelian(7,7).
func Parse(short string) (*Field, error) {
	// That is room for ten radicands of the largest size.
	if most := 4 * check.MaxEntryBits; len(short) > most {
		return nil, check.Exceeded("the length of a field's name in bytes", most)
	}
	short = strings.TrimSpace(short)
	if strings.EqualFold(short, "Q") || strings.EqualFold(short, "QQ") {
		return Multiquadratic()
	}
	if match := abelianForm.FindStringSubmatch(short); match != nil {
		orders, err := parseList(match[1], parseSize)
		if err != nil {
			return nil, err
		}
		return Abelian(orders...)
	}
	match := radicalsForm.FindStringSubmatch(short)
	if match == nil {
		return nil, unknownForm(short)
	}
	if zeta := cyclotomicForm.FindStringSubmatch(match[1]); zeta != nil {
		n, err := parseSize(zeta[1])
		if err != nil {
			return nil, err
		}
		return Cyclotomic(n)
	}
	budget := new(expr.Budget)
	radicands, err := parseList(match[1], func(text string) (*big.Rat, error) {
		radical := radicalForm.FindStringSubmatch(text)
		if radical == nil {
			return nil, unknownForm(short)
		}
		return budget.Rational(radical[1])
	})
	if err != nil {
		return nil, err
	}
	return Multiquadratic(radicands...)
}

func unknownForm(short string) error {
	return fmt.Errorf("unknown number field %s: the short forms are Q, Q(sqrt2,sqrt-3), Q(zeta15) and abelian(7,7)", expr.Quote(short))
}

func parseList[T any](text string, parse func(string) (T, error)) ([]T, error) {
	items := strings.SplitN(text, ",", mostNames+1)
	if len(items) > mostNames {
		return nil, errDegree
	}
	values := make([]T, len(items))
	for i, item := range items {
		var err error
		if values[i], err = parse(item); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func parseSize(text string) (int, error) {
	if len(text) > 40 {
		return 0, fmt.Errorf("%s is not a small positive integer", expr.Quote(text))
	}
	x, err := expr.Rational(text)
	switch {
	case err != nil:
		return 0, err
	case !x.IsInt() || x.Sign() <= 0:
		return 0, fmt.Errorf("%s is not a positive integer", expr.Quote(text))
	case x.Num().BitLen() > 30:
		return 0, errDegree
	}
	return int(x.Num().Int64()), nil
}

func (b *builder) nextName() string { return string(rune('a' + len(b.variables))) }

// Multiquadratic returns Q(√d₁, …) in the variables a, b, …, where θᵢ negates the i-th root.
func Multiquadratic(radicands ...*big.Rat) (*Field, error) {
	adjoin := func(b *builder) error {
		for _, d := range radicands {
			c := []*big.Rat{new(big.Rat).Neg(d), new(big.Rat), big.NewRat(1, 1)}
			if err := b.adjoin(b.nextName(), rational.FromRats(c)); err != nil {
				return err
			}
		}
		return nil
	}
	negate := func(b *builder) error {
		for k, v := range b.variables {
			b.addGenerator()[k] = b.Sub(Element{}, b.root(v))
		}
		return b.setGroup(b.Degrees())
	}
	return build(adjoin, (*builder).checkPolynomials, (*builder).prepare, negate, (*builder).findAction)
}

// Cyclotomic returns Q(ζₙ) in the variable z.
func Cyclotomic(n int) (*Field, error) {
	if n < 1 {
		return nil, fmt.Errorf("there is no root of unity of order %d", n)
	}
	if n > math.MaxUint16 || modscalar.Modulus(n).Totient() > check.MaxDegree {
		return nil, errDegree
	}
	adjoin := func(b *builder) error {
		return b.adjoin("z", rational.FromBig(cflint.Cyclotomic(uint16(n)), big.NewInt(1)))
	}
	generate := func(b *builder) error {
		var orders []int
		c := b.newCyclotomic(uint64(n))
		for _, u := range units(c.n) {
			b.addGenerator()[0] = b.Element(c.table.column(int(u.residue)))
			c.powers, orders = append(c.powers, u.residue), append(orders, int(u.order))
		}
		b.action = c
		return b.setGroup(orders)
	}
	return build(adjoin, (*builder).prepare, generate)
}

type unit struct{ residue, order uint64 }

// units returns independent generators of (Z/n)*, by decreasing order and then increasing prime. Each
// is 1 modulo all the prime powers but one, and there the least primitive root, or −1 or 5.
func units(n modscalar.Modulus) []unit {
	var generators []unit
	for _, q := range n.Factors() {
		local := []unit{{q.Power - 1, min(q.Totient(), 2)}, {5, q.Power / 4}}
		if q.Prime > 2 {
			// Below 40487, a prime's least primitive root is also that of its powers.
			local = []unit{{modscalar.Modulus(q.Prime).PrimitiveRoot(), q.Totient()}}
		}
		for _, u := range local {
			if u.order > 1 {
				for rest := uint64(n) / q.Power; (u.residue-1)%rest != 0; {
					u.residue += q.Power
				}
				generators = append(generators, u)
			}
		}
	}
	slices.SortStableFunc(generators, func(a, b unit) int { return cmp.Compare(b.order, a.order) })
	return generators
}
