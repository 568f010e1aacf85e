package cflint

import (
	"math/big"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// If C returned the address just past a large buffer, the collector would find it on the stack and
// abort the process.
func TestIntegersCrossWhileCollecting(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	x := new(big.Int).Lsh(big.NewInt(-3), 64*5000)
	v := newFmpzs(1)
	defer freeFmpzs(v, 1)
	done := make(chan struct{})
	go func() {
		defer close(done)
		for range 200 {
			runtime.GC()
		}
	}()
	for {
		select {
		case <-done:
			return
		default:
			setFmpzs(v, x)
			require.True(t, slices.Equal(x.Bits(), getFmpzs(v, 1)[0].Bits()))
		}
	}
}
