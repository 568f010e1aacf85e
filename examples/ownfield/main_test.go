package main

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/algebra/fieldtest"
)

func Example() {
	main()
	// Output:
	// corrected an error of rank 1
	// (1·x^0) / (1·x^1)
	// (3·x^0 + 1·x^2) / (1·x^0)
	// (7·x^0) / (1·x^0)
	// (5·x^1) / (2·x^0 + 1·x^1)
}

func TestConformance(t *testing.T) {
	field, err := newField()
	require.NoError(t, err)
	fieldtest.Field(t, field, func(rng *rand.Rand) function {
		return ratio(poly{coefficient(rng.IntN(8)), 1, 3}, poly{coefficient(rng.IntN(8)), 5})
	}, 0, 2)
}
