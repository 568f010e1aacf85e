// Package limit counts dimensions, to say up to which rank a typical error is determined by its word.
package limit

// Of returns the largest r with (rows − r)·(columns − r) > dimension, or −1 if there is none. For a matrix of that size to
// have rank r is so many conditions, and they must outnumber the coordinates of a message.
func Of(rows, columns, dimension int) int {
	r := -1
	for r+1 < min(rows, columns) && (rows-r-1)*(columns-r-1) > dimension {
		r++
	}
	return r
}
