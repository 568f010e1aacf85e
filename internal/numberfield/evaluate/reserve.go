package evaluate

import (
	"context"

	"github.com/rankrm/rankrm/internal/memory"
	"github.com/rankrm/rankrm/internal/numberfield"
)

// Reserve takes from the budget the memory to apply the plan to c, and then to prove the rank of the results.
func (p *Plan) Reserve(ctx context.Context, what string, c []numberfield.Element) (memory.Reservation, error) {
	const copies = 4
	b, err := p.bound(ctx)
	if err != nil {
		return memory.Reservation{}, err
	}
	n := len(p.points.Elements)
	growth := numberfield.Growth{Spread: (b.terms + n - 1) / n, Bits: b.growth}
	return memory.Arithmetic.Reserve(ctx, what, copies*p.points.Field.SumBytes(c, n, growth))
}
