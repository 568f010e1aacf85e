package construct_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
	"github.com/rankrm/rankrm/internal/testkit/numbers"
)

var pari = flag.Bool("pari", false, "compare Galois groups with gp's on 400 more fields, up to degree 64")

// knownGroups returns lines in the format of testdata/galois.gp.
func knownGroups(t *testing.T) string {
	stored, err := os.ReadFile("testdata/galois.txt")
	require.NoError(t, err)
	if !*pari {
		return string(stored)
	}
	gp := exec.CommandContext(t.Context(), "gp", "-qf", "testdata/galois.gp")
	gp.Stdin, gp.Stderr = strings.NewReader("fields(250, 16); fields(120, 32); fields(30, 64)"), os.Stderr
	fresh, err := gp.Output()
	require.NoError(t, err)
	require.Equal(t, 400, strings.Count(string(fresh), "\n"))
	return string(stored) + string(fresh)
}

func TestGaloisGroupsAgainstPARI(t *testing.T) {
	for line := range strings.Lines(knownGroups(t)) {
		parts := strings.Split(strings.TrimSpace(line), "|")
		f, err := shortform.Parse(parts[0])
		if strings.HasPrefix(parts[1], "not") {
			assert.ErrorContains(t, err, parts[1], parts[0])
			continue
		}
		require.NoError(t, err, parts[0])
		require.Equal(t, f.Degree(), f.Group().Order(), parts[0])
		require.Len(t, f.Automorphisms(), len(parts)-1, parts[0])
		for i, image := range parts[1:] {
			numbers.Same(t, numbers.Element(t, f, image), f.Apply(f.Group().Generator(i), numbers.Element(t, f, "x")))
		}
	}
}

func TestSpellingsOfOneField(t *testing.T) {
	for want, spellings := range map[string][]string{
		"x^4-10*x^2+1|x=-x|x=x^3-10*x": {
			"x^4-10*x^2+1", "x⁴ − 10x² + 1", "NumberField(x**4 - 10*x**2 + 1)", "nfinit(x^4-10*x^2+1)", "-2x^4+20x^2-2", "(x^2-5)^2-24",
		},
		"w^4-10*w^2+1|w=-w|w=w^3-10*w": {
			"NumberField(w^4-10*w^2+1, 'w')", `NumberField(x^4-10*x^2+1, names=("w",))`, "Q[w]/(w^4-10*w^2+1)", "QQ[w] / <w^4-10*w^2+1>",
			"K.<w> = NumberField(x^4-10*x^2+1)", "K<w> := NumberField(x^4-10*x^2+1);",
		},
		"z^4+z^3+z^2+z+1|z=z^2":            {"CyclotomicField(5)", "polcyclo(5)", "nfinit(polcyclo(5))", "QQ[zeta5]"},
		"a^2+1|a=-a":                       {"QuadraticField(-1)", "Q(i)", "QQ[I]", "Q(sqrt-1)"},
		"i^2+1|i=-i":                       {"QuadraticField(-1, 'i')"},
		"a^2-2;b^2-3|a=-a|b=-b":            {"QQ[sqrt(2),sqrt(3)]", "Q[a,b]/(a^2-2,b^2-3)"},
		"a^2+1;b^2-2|a=-a|b=-b":            {"Q(i,sqrt2)"},
		"a^4+a^3+a^2+a+1;b^2-2|a=a^2|b=-b": {"Q(zeta5,sqrt2)"},
		"a^2-3;b^4+1|a=-a|b=-b^3|b=-b":     {"Q(sqrt3,zeta8)"},
		"x-3":                              {"x-3"},
	} {
		field, err := numbers.Long(want)
		require.NoError(t, err)
		for _, text := range spellings {
			f := numbers.Parse(t, text)
			assert.Equal(t, numbers.Spell(field.Polynomials(), field.Automorphisms()), numbers.Spell(f.Polynomials(), f.Automorphisms()), text)
		}
	}
}

func TestSpellingsThatAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"x^3-2":                           "not Galois",
		"x^6+108":                         "not Abelian",
		"x^8-72x^6+180x^4-144x^2+36":      "not Abelian", // the quaternion group
		"Q[w,a]/(w^2+w+1,a^3-2)":          "not Abelian over Q",
		"x^4-5x^2+6":                      "reducible",
		"(x^2+1)^2+0":                     "reducible",
		"x^2-y":                           "exactly one variable",
		"Q[t]/(x^2-2)":                    "the ring has the variables",
		"Q(zeta5,sqrt5)":                  "no field",
		"Q(zeta8,i)":                      "no field",
		"NumberField(x^2-2, embedding=1)": "one name for the variable at most",
		"K.<a> = QQ[sqrt(2),sqrt(3)]":     "for 2 variables",
		"polcyclo(0)":                     "not a positive integer",
		"x^1024-3^500000*x^1023-2":        "past the limit",
	} {
		f, err := shortform.Parse(text)
		require.ErrorContains(t, err, want, text)
		assert.Nil(t, f, text)
	}
}

// In Q(ζ₁₅), z ↦ zᵉ has order 4 for e = 2, 7, 8 and 13, and their common square is e = 4.
func TestListsThatAreNotIndependent(t *testing.T) {
	for _, c := range []struct{ list, generators, orders []int }{
		{[]int{1, 2, 4, 7, 8, 11, 13, 14}, []int{2, 11}, []int{4, 2}},
		{[]int{14, 13, 11, 8, 7, 4, 2, 1}, []int{13, 14}, []int{4, 2}},
		{[]int{4, 2}, []int{2}, []int{4}},
		{[]int{11, 14, 4}, []int{11, 14}, []int{2, 2}},
		{[]int{2, 7}, []int{2, 14}, []int{4, 2}}, // No member of the list completes the first.
		{[]int{11, 1, 2}, []int{11, 1, 2}, []int{2, 1, 4}},
	} {
		text := "z^8-z^7+z^5-z^4+z^3-z+1"
		for _, e := range c.list {
			text += fmt.Sprint("|z=z^", e)
		}
		f, err := numbers.Long(text)
		require.NoError(t, err, text)
		require.Equal(t, c.orders, slices.Clone(f.Group().Type()), text)
		for i, e := range c.generators {
			assert.Equal(t, numbers.Element(t, f, fmt.Sprint("z^", e)).String(), f.Apply(f.Group().Generator(i), numbers.Element(t, f, "z")).String(), text)
		}
	}
}

// The images in this field have denominators of over 600 bits, so a list of them is checked on roots.
func TestListsOfLongImages(t *testing.T) {
	f := numbers.Parse(t, "Q(zeta40)")
	x := numbers.Element(t, f, "z + 1000003*z^2 + 77/2*z^7")
	// The characteristic polynomial of x, by its coefficients.
	c := []numberfield.Element{f.One()}
	for g := range f.Degree() {
		c = append(c, numberfield.Element{})
		for j := len(c) - 1; j > 0; j-- {
			c[j] = f.Sub(c[j], f.Mul(c[j-1], f.Apply(g, x)))
		}
	}
	polynomial := "0"
	for j, coefficient := range c {
		polynomial += fmt.Sprintf("+(%v)*x^%d", coefficient, f.Degree()-j)
	}
	f = numbers.Parse(t, polynomial)
	require.Equal(t, []int{4, 2, 2}, f.Group().Type())
	var images []string
	for g := range f.Degree() {
		images = append(images, "|x="+f.Apply(g, numbers.Element(t, f, "x")).String())
	}
	require.Greater(t, numbers.Element(t, f, images[1][3:]).Vector().Denominator().BitLen(), 600)

	for list, orders := range map[string][]int{
		strings.Join(images, ""):          {4, 2, 2},
		images[8] + images[0] + images[1]: {2, 1, 4},
		images[2] + images[3]:             {4},
		images[1] + images[5]:             {4, 2}, // No member of the list completes the first.
	} {
		listed, err := numbers.Long(polynomial + list)
		require.NoError(t, err)
		require.Equal(t, orders, listed.Group().Type())
		require.Equal(t, listed.Group().Order(), listed.Rank(listed.Basis()))
	}
	_, err := numbers.Long(polynomial + strings.Join(images, "") + "+1")
	require.ErrorContains(t, err, "generator 16 is not an automorphism")
	_, err = numbers.Long("(" + polynomial + ")*(x^16-2)" + images[1])
	require.ErrorContains(t, err, "reducible")
}
