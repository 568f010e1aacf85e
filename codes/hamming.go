package codes

import (
	"fmt"
	"math/rand/v2"
)

type hammingMetric[E any] struct{ code *Code[E] }

func (hammingMetric[E]) kind() Metric { return HammingMetric }

func (m hammingMetric[E]) checkErasures(w Word[E]) error {
	switch {
	case len(w.ErasedRows)+len(w.ErasedRowDirections) > 0:
		return fmt.Errorf("a %v code takes no erased rows", m.code.family)
	case len(w.ErasedColumnDirections) > 0:
		return fmt.Errorf("a %v code takes erased columns by index, not by direction", m.code.family)
	}
	return checkIndices("column", w.ErasedColumns, m.code.Length())
}

func (m hammingMetric[E]) weight(w Word[E]) (int, error) {
	kept, err := w.erasures().Independent(m.code.field).Delete(m.code.field, w.Elements, m.code.field.Basis)
	weight := 0
	for _, x := range kept {
		if !m.code.field.IsZero(x) {
			weight++
		}
	}
	return weight, err
}

func (m hammingMetric[E]) support(vector []E) (positions []int) {
	for j, x := range vector {
		if !m.code.field.IsZero(x) {
			positions = append(positions, j)
		}
	}
	return positions
}

func (m hammingMetric[E]) randomError(rng *rand.Rand, channel Channel) ([]E, error) {
	d, e := drawer[E]{m.code, channel, rng}, make([]E, m.code.Length())
	for _, j := range d.choose(len(e), d.Rank) {
		e[j] = d.nonZero(d.element)
	}
	return e, nil
}
