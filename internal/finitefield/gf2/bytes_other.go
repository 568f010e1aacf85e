//go:build !amd64

package gf2

import "github.com/rankrm/rankrm/algebra"

// combineVector reports that this architecture has only the portable kernels.
func (*Bytes) combineVector(_, _, _ []byte, _ algebra.Matrix[byte]) bool { return false }
