package lanes

// Keep releases the ring to a mark, but for the live elements, which it moves and renames. The vectors
// must not overlap. It waits until the elements made since the mark are mostly dead, so that the copying
// costs little beside the arithmetic that made them.
func (r *Ring) Keep(mark int, live ...[]Element) {
	const deadForEachLive = 4
	count := 0
	for _, v := range live {
		count += len(v)
	}
	if r.Mark()-mark <= (1+deadForEachLive)*count {
		return
	}
	moved := make([]*Element, 0, count)
	r.grid.Reset(r.embedding.P, count, r.degree)
	for _, v := range live {
		for i, x := range v {
			if int(x.Slot) >= mark {
				lanes, _ := r.Lanes(x)
				copy(r.grid.Row(len(moved)), lanes)
				moved = append(moved, &v[i])
			}
		}
	}
	r.Release(mark)
	slots, stride := r.Blank(len(moved))
	for i := range moved {
		copy(slots[i*stride:], r.grid.Row(i))
	}
	renamed := make([]Element, len(moved))
	r.Seal(renamed)
	for i, x := range moved {
		x.Slot = renamed[i].Slot
	}
}
