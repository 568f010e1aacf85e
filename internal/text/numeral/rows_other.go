//go:build !amd64 || !cgo

package numeral

// scanRows declines every matrix: here [List.Scan] is the only way.
func (*List) scanRows([]byte, int, int) int { return 0 }
