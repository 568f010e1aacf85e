package coding

import "slices"

// DeleteErased returns a vector whose rank, less the count returned, is that of v's matrix without the
// given columns and rows, which are in range but may repeat. Without erasures that is v itself.
//
// Deleting rows is working modulo the basis elements that they stand for, so those join the vector.
func DeleteErased[E any](v []E, columns, rows []int, basis func() []E) (kept []E, count int) {
	if len(columns)+len(rows) == 0 {
		return v, 0
	}
	erased := make([]bool, len(v))
	for _, j := range columns {
		erased[j] = true
	}
	kept = make([]E, 0, len(v)+len(rows))
	for j, x := range v {
		if !erased[j] {
			kept = append(kept, x)
		}
	}
	if len(rows) > 0 {
		all := basis()
		for _, i := range slices.Compact(slices.Sorted(slices.Values(rows))) {
			kept, count = append(kept, all[i]), count+1
		}
	}
	return kept, count
}
