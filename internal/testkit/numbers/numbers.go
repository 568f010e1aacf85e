// Package numbers makes number fields and their elements from text, for tests.
package numbers

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/internal/numberfield/construct"
	"github.com/rankrm/rankrm/internal/numberfield/notation"
	"github.com/rankrm/rankrm/internal/numberfield/shortform"
)

// Spell writes a long form as "a^2-2;b^2-3|a=-a|b=-b".
func Spell(polynomials []string, automorphisms []map[string]string) string {
	parts := []string{strings.Join(polynomials, ";")}
	for _, images := range automorphisms {
		var moves []string
		for name, image := range images {
			moves = append(moves, name+"="+image)
		}
		slices.Sort(moves)
		parts = append(parts, strings.Join(moves, ";"))
	}
	return strings.Join(parts, "|")
}

// Long reads a long form as [Spell] writes it.
func Long(text string) (*numberfield.Field, error) {
	items := func(part string) []string { return strings.FieldsFunc(part, func(r rune) bool { return r == ';' }) }
	parts := strings.Split(text, "|")
	var automorphisms []map[string]string
	for _, part := range parts[1:] {
		images := map[string]string{}
		for _, move := range items(part) {
			name, image, _ := strings.Cut(move, "=")
			images[name] = image
		}
		automorphisms = append(automorphisms, images)
	}
	return construct.New(items(parts[0]), automorphisms)
}

// Parse returns the field of a short form.
func Parse(t testing.TB, short string) *numberfield.Field {
	t.Helper()
	f, err := shortform.Parse(short)
	require.NoError(t, err)
	return f
}

// Element reads an element.
func Element(t require.TestingT, f *numberfield.Field, text string) numberfield.Element {
	a, err := notation.ParseElement(f, text)
	require.NoError(t, err)
	return a
}

// Same requires two elements to be equal.
func Same(t require.TestingT, want, got numberfield.Element) {
	require.True(t, want.Equal(got), "want %v, got %v", want, got)
}
