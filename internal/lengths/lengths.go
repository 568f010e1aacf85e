// Package lengths stops a programmer's mistake before it becomes a wrong answer.
package lengths

// Same panics unless the others all equal n.
func Same(n int, others ...int) {
	for _, m := range others {
		if m != n {
			panic("rankrm: the lengths of the operands differ")
		}
	}
}
