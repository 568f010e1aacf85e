package decode

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/finite"
)

// streamOfWords returns errors of every rank in turn, and one malformed word.
func streamOfWords(t *testing.T) (*Decoder[finite.Element], []codes.Word[finite.Element]) {
	field, err := finite.GF(2, 7)
	require.NoError(t, err)
	code, err := codes.NewReedMuller(field, 2)
	require.NoError(t, err)
	rng, words := rand.New(rand.NewPCG(1, 2)), make([]codes.Word[finite.Element], 200)
	for i := 1; i < len(words); i++ {
		words[i], err = code.RandomError(rng, codes.Channel{Rank: i % 5})
		require.NoError(t, err)
	}
	return New(code, WithJobs(3)), words
}

func TestDecodeAllAgreesWithDecode(t *testing.T) {
	decoder, words := streamOfWords(t)
	count := 0
	for got, gotErr := range decoder.DecodeAll(t.Context(), slices.Values(words)) {
		want, wantErr := decoder.Decode(t.Context(), words[count])
		require.Equal(t, wantErr, gotErr)
		require.Equal(t, want, got)
		count++
	}
	assert.Equal(t, len(words), count)
}

func TestDecodeAllEndsWithTheCancellation(t *testing.T) {
	decoder, words := streamOfWords(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var errs []error
	for _, err := range decoder.DecodeAll(ctx, slices.Values(words[5:])) {
		if errs = append(errs, err); len(errs) == 2 {
			cancel()
		}
	}
	assert.Equal(t, []error{nil, nil, context.Canceled}, errs)
}
