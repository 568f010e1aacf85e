package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode"
	"github.com/rankrm/rankrm/internal/codefile"
)

func (a *app) infoCommand() *cobra.Command {
	var asJSON bool
	c := a.withCode(&cobra.Command{
		Use:   "info CODE",
		Short: "Describe a code: its field, size, radius and reach",
		Long: `Describe a code. Every error up to the radius is corrected; with --beyond, so is a typical one up
to the reach. The output of --json is also a code file, with the field in its long form.`,
		Example: `  rankrm info --field 'abelian(7,7)' --order 4
  rankrm info --field 'GF(2^16)' --family gabidulin --length 14 --dimension 6 --json`,
	}, func(_ context.Context, t task) error {
		t.info(asJSON)
		return nil
	})
	c.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return c
}

// summary is a code file, with the facts that follow from it. Those keys are known to package format, which
// reads the whole as a code file.
type summary struct {
	codefile.File
	Degree    int      `json:"degree"`
	Type      []int    `json:"type"`
	Distance  int      `json:"distance"`
	Radius    int      `json:"radius"`
	Reach     int      `json:"reach"`
	Monomials []string `json:"monomials"`
	Kernel    string   `json:"kernel"`
}

func (c coded[E]) presented() codefile.Presented { return c.code.Field().(codefile.Presented) }

func (c coded[E]) summary() summary {
	code := c.code
	s := summary{
		File: codefile.Describe(code), Degree: c.presented().Degree(), Type: append([]int{}, code.Field().Group().Type()...),
		Distance: code.Distance(), Radius: code.Radius(), Reach: decode.Reach(code), Kernel: decode.Kernel(),
	}
	s.Length, s.Dimension = code.Length(), code.Dimension() // A Reed–Muller code's file leaves these out.
	for _, g := range code.Monomials() {
		switch {
		case code.Family() != codes.ReedSolomon || g == 0:
			s.Monomials = append(s.Monomials, code.Field().Group().Monomial(g))
		case g == 1:
			s.Monomials = append(s.Monomials, "x")
		default:
			s.Monomials = append(s.Monomials, fmt.Sprint("x^", g))
		}
	}
	return s
}

// shorten joins a list, without the middle of a long one.
func shorten(list []string) string {
	if len(list) > 16 {
		list = []string{list[0], list[1], list[2], "…", list[len(list)-1]}
	}
	return strings.Join(list, ", ")
}

func (c coded[E]) info(asJSON bool) {
	s := c.summary()
	if asJSON {
		c.printf("%s\n", compactJSON(s))
		return
	}
	row := func(name, layout string, args ...any) { c.printf("%-11s%s\n", name, fmt.Sprintf(layout, args...)) }
	prime, group := "Q", c.code.Field().Group()
	if s.Field.Characteristic != nil {
		prime = fmt.Sprintf("GF(%s)", strings.Trim(string(s.Field.Characteristic), `"`))
	}
	row("code", "%s", c.code.String())
	row("field", "degree %d over %s, and %d over the base field", s.Degree, prime, group.Order())
	for _, polynomial := range s.Field.Polynomials {
		row("", "%s = 0", polynomial)
	}
	for i, images := range s.Field.Automorphisms {
		var moves []string
		for _, variable := range c.presented().Variables() {
			if image, ok := images[variable]; ok {
				moves = append(moves, variable+" ↦ "+image)
			}
		}
		if len(moves) > 0 && c.code.Family() != codes.ReedSolomon {
			row(group.Monomial(group.Generator(i)), "%s", strings.Join(moves, ", "))
		}
	}
	row("length", "%d (as a matrix, a word is %d×%[1]d)", s.Length, s.Degree)
	if s.FirstRoot != nil {
		order := map[bool]string{false: "highest", true: "lowest"}[s.LowestFirst]
		row("roots", "%d powers of %s, from the exponent %d; the %s coefficient comes first", s.Distance-1, s.Alpha, *s.FirstRoot, order)
	} else if s.Alpha != "" {
		row("points", "the powers of %s", s.Alpha)
	}
	if len(s.Multipliers) > 0 {
		row("", "with the multipliers %s", shorten(s.Multipliers))
	}
	if start, systematic := c.code.MessageStart(); systematic {
		row("dimension", "%d (positions %d to %d of the codeword)", s.Dimension, start, start+s.Dimension-1)
	} else {
		row("dimension", "%d (the coefficients of %s)", s.Dimension, shorten(s.Monomials))
	}
	row("distance", "%d", s.Distance)
	row("radius", "%d (every error up to this is corrected)", s.Radius)
	if s.Reach > s.Radius {
		row("reach", "%d (with --beyond, so is a typical error up to this)", s.Reach)
	} else {
		row("reach", "%d (this code gains nothing from --beyond)", s.Reach)
	}
	row("kernel", "%s", s.Kernel)
}
