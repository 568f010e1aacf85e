package numfield_test

import (
	"encoding/json"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/numfield"
)

func TestElementsAreMarshalledAsTextThatTheirFieldParses(t *testing.T) {
	for _, name := range []string{"Q", "Q(sqrt2,sqrt3)", "Q(zeta15)"} {
		f, err := numfield.Parse(name)
		require.NoError(t, err)
		elements := append(f.Basis(), numfield.Element{}, f.Random(rand.New(rand.NewPCG(1, 2)), 100))
		data, err := json.Marshal(elements)
		require.NoError(t, err)
		var texts []string
		require.NoError(t, json.Unmarshal(data, &texts))
		require.Len(t, texts, len(elements))
		for i, text := range texts {
			back, err := f.ParseElement(text)
			require.NoError(t, err)
			assert.True(t, back.Equal(elements[i]), "%s in %s", text, name)
		}
	}
}

func TestAnElementIsNotUnmarshalledWithoutItsField(t *testing.T) {
	for _, data := range []string{`["1"]`, `[{}]`, `[1]`, `[null]`} {
		require.ErrorContains(t, json.Unmarshal([]byte(data), new([]numfield.Element)), "ParseElement", data)
	}
	require.ErrorContains(t, new(numfield.Element).UnmarshalText([]byte("1")), "ParseElement")
}
