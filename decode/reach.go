package decode

import (
	"github.com/rankrm/rankrm/codes"
	"github.com/rankrm/rankrm/decode/internal/engine"
)

// Reach returns the rank up to which [WithBeyond] corrects typical errors. It is the radius for a
// code that gains nothing, as every Gabidulin and Reed–Solomon code does.
func Reach[E any](code *codes.Code[E]) int { return engine.Reach(code) }
