package decode

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/rankrm/rankrm/codes"
)

// Over a base field that some variables generate, short words are proved in machine words, and long ones still decode.
func TestRouteOverABaseOfVariables(t *testing.T) {
	for _, field := range []string{"over Q(sqrt5)", "kummer"} {
		code := reedMullerOver(t, field, 0)
		for _, shape := range allShapes {
			channel := codes.Channel{Rank: code.Radius(), Shape: shape, Bits: 4}
			assert.True(t, routeOf(t, transmit(t, code, 1, 16, channel)).ShortProof, "%s, %v", field, shape)
			assert.False(t, routeOf(t, transmit(t, code, 1, 100, channel)).ShortProof, "%s, %v", field, shape)
		}
	}
}
