package finite_test

import (
	"encoding/json"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/finite"
)

func TestElementsAreMarshalledAsTextThatTheirFieldParses(t *testing.T) {
	for _, name := range []string{"GF(13)", "GF(256)", "GF(3^4)/GF(9)"} {
		f, err := finite.Parse(name)
		require.NoError(t, err)
		elements := append(f.Basis(), finite.Element{}, f.Random(rand.New(rand.NewPCG(1, 2)), 100))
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
		require.ErrorContains(t, json.Unmarshal([]byte(data), new([]finite.Element)), "ParseElement", data)
	}
	require.ErrorContains(t, new(finite.Element).UnmarshalText([]byte("1")), "ParseElement")
}
