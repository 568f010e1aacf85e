package codes

import (
	"fmt"
	"math/rand/v2"
)

type hammingMetric[E any] struct{ *Code[E] }

func (hammingMetric[E]) kind() Metric { return HammingMetric }

func (m hammingMetric[E]) checkErasures(w Word[E]) error {
	switch {
	case len(w.ErasedRows)+len(w.ErasedRowDirections) > 0:
		return fmt.Errorf("a %v code takes no erased rows", m.family)
	case len(w.ErasedColumnDirections) > 0:
		return fmt.Errorf("a %v code takes erased columns by index, not by direction", m.family)
	}
	return checkIndices("column", w.ErasedColumns, m.Length())
}

func (m hammingMetric[E]) weight(w Word[E]) (int, error) {
	kept, err := w.erasures().Independent(m.field).Delete(m.field, w.Elements, m.field.Basis)
	weight := 0
	for _, x := range kept {
		if !m.field.IsZero(x) {
			weight++
		}
	}
	return weight, err
}

func (m hammingMetric[E]) support(vector []E) (positions []int) {
	for j, x := range vector {
		if !m.field.IsZero(x) {
			positions = append(positions, j)
		}
	}
	return positions
}

func (m hammingMetric[E]) randomError(rng *rand.Rand, channel Channel) ([]E, error) {
	d, e := drawer[E]{m.Code, channel, rng}, make([]E, m.Length())
	for _, j := range d.choose(len(e), d.Rank) {
		e[j] = d.nonZero(d.element)
	}
	return e, nil
}
