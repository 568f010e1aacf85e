package decode

import (
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/internal/arith/rational"
	"github.com/rankrm/rankrm/internal/numberfield"
	"github.com/rankrm/rankrm/numfield"
)

type number = numfield.Element

// newNumberRunner returns the engine for a code over a *numfield.Field.
func newNumberRunner(code *codes.Code[number], o options) runner[number] {
	reference := &exactEngine{code: code, field: numberfield.Element(code.Field().One()).Field()}
	// A Hamming error is sparse, so Reed–Solomon codes have no rank to prove and nothing to lift.
	if o.engine == Exact || code.Family() == codes.ReedSolomon {
		return reference
	}
	return newModular(reference, o.messageOnly)
}

// coordinates appends the coordinates of the elements to dst, without copying them.
func coordinates(dst []rational.Vector, elements []number) []rational.Vector {
	for _, x := range elements {
		dst = append(dst, numberfield.Element(x).Vector())
	}
	return dst
}
