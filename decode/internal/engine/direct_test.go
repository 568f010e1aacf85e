package engine

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/solver"
	"github.com/rankrm/rankrm/finite"
)

// Were a word's deadline to cancel the building of the tables, every word would start it again.
func TestTablesOutliveAWordThatGivesUp(t *testing.T) {
	field, err := finite.GF(13, 1)
	require.NoError(t, err)
	points, err := field.Powers(field.Add(field.One(), field.One()), 0)
	require.NoError(t, err)
	code, err := codes.NewReedSolomon(field, points, 4)
	require.NoError(t, err)

	d, release := newDirect(code, nil), make(chan struct{})
	d.problem.Points = func() []finite.Element { <-release; return points }
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = d.Attempt(ctx, codes.Word[finite.Element]{Elements: points}, solver.Quick, 4)
	require.ErrorIs(t, err, context.Canceled)
	close(release)
	assert.Eventually(t, func() bool { return d.take(solver.Quick) != nil }, time.Minute, time.Millisecond)
}
