package format

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
)

// A codec keeps its parsers. Wherever one gave up on a broken word, it must read the next as a new one does.
func checkReuse[E Element](t *testing.T, code *codes.Code[E], words map[string]string) {
	texts := slices.Sorted(maps.Keys(words))
	var fresh []string
	for _, text := range texts {
		fresh = append(fresh, rewrite(codecOf(t, code, Options{}), text))
	}
	used, next := codecOf(t, code, Options{}), 0
	for _, text := range texts {
		for i := range min(len(text), 100) {
			broken := text[:i] + "@" + text[i+1:]
			rewrite(used, broken)
			next = (next + 1) % len(texts)
			require.Equal(t, fresh[next], rewrite(used, texts[next]), "%s after %s", texts[next], broken)
		}
	}
}

func TestCodecsSurviveBrokenWords(t *testing.T) {
	checkReuse(t, codeOf(t, quadratic).Number, numberWords)
	checkReuse(t, codeOf(t, ternary).Finite, finiteWords)
}
