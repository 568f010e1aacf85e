package modvec

import "slices"

// leastGarbage is the number of words below which dead rows are left alone: they still fit the cache.
const leastGarbage = 1 << 13

// Keep may free the rows made since a mark, but for the live ones, which it moves and renames. Handles of one
// row go on sharing it. It waits until the arena has grown by a quarter since it last did so, and then moves no
// more rows than have been made meanwhile.
func (a *Arena) Keep(mark int, live ...[]Handle) {
	next, stride := a.Mark(), int(a.state.stride)
	if kept := max(a.kept, mark); next-kept <= (kept-mark)/4+leastGarbage/stride {
		return
	}
	// The place of each row from the mark on, or 0 if it is dead.
	a.places = slices.Grow(a.places[:0], next-mark)[:next-mark]
	clear(a.places)
	end := mark
	for _, v := range live {
		for _, x := range v {
			if int(x.Slot) >= mark && a.places[int(x.Slot)-mark] == 0 {
				a.places[int(x.Slot)-mark] = x.Slot
				end++
			}
		}
	}
	// The live rows past the new end go to the holes before it.
	hole := mark
	for slot := end; slot < next; slot++ {
		if a.places[slot-mark] == 0 {
			continue
		}
		for a.places[hole-mark] != 0 {
			hole++
		}
		copy(a.slots[hole*stride:][:stride], a.slots[slot*stride:])
		a.places[slot-mark] = uint32(hole)
		hole++
	}
	for _, v := range live {
		for i, x := range v {
			if int(x.Slot) >= end {
				v[i].Slot = a.places[int(x.Slot)-mark]
			}
		}
	}
	a.Release(end)
	a.kept = end
}
