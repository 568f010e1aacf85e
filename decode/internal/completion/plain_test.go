package completion

import (
	"slices"

	"github.com/rankrm/rankrm/internal/arith/modvec"
)

// plain is the twin of complete.h: its three steps, with divisions and no thought for speed. Side 0 is the rows
// and side 1 the columns.
type plain struct {
	p       modvec.Modulus
	entries [][]uint64
	unknown map[[2]int]bool
	lines   [2][]int // in the order in which they are tried: the border, and then by degree
	block   [2][]int // the lines through A
}

func newPlain(z puzzle, p modvec.Modulus, t *modvec.Grid) *plain {
	c, n := &plain{p: p, unknown: map[[2]int]bool{}}, z.group.Order()
	for i := range t.Rows() {
		c.entries = append(c.entries, slices.Clone(t.Row(i)))
	}
	for s, size := range []int{t.Rows(), len(t.Row(0))} {
		for line := n; line < size; line++ {
			c.lines[s] = append(c.lines[s], line)
		}
	}
	for _, h := range z.completer.tables[n : 2*n] {
		c.lines[0], c.lines[1] = append(c.lines[0], z.place[h]), append(c.lines[1], z.place[n-1-int(h)])
		for _, g := range z.monomials {
			c.unknown[[2]int{z.place[h], z.place[z.group.Add(int(h), g)]}] = true
		}
	}
	return c
}

// cell returns the position where a line of side s crosses one of the other side.
func cell(s, line, cross int) (at [2]int) {
	at[s], at[1-s] = line, cross
	return at
}

func (c *plain) at(position [2]int) *uint64 { return &c.entries[position[0]][position[1]] }

// strip returns the entries of a line that face A, and whether all are known.
func (c *plain) strip(s, line int) (strip []uint64, known bool) {
	known = true
	for _, cross := range c.block[1-s] {
		strip, known = append(strip, *c.at(cell(s, line, cross))), known && !c.unknown[cell(s, line, cross)]
	}
	return strip, known
}

// weights returns a line whose strip is known as a combination of the lines through A, or nil.
func (c *plain) weights(s, line int) []uint64 {
	own, known := c.strip(s, line)
	if !known {
		return nil
	}
	var equations [][]uint64
	for q, cross := range c.block[1-s] {
		strip, _ := c.strip(1-s, cross)
		equations = append(equations, append(strip, own[q]))
	}
	return c.solve(equations, len(own))
}

func (c *plain) dot(a, b []uint64) (sum uint64) {
	for q := range a {
		sum = c.p.MulAdd(a[q], b[q], sum)
	}
	return sum
}

// solve returns the x with Σ row[q]·x[q] = row[size] for the first independent rows, or nil if there are too few.
func (c *plain) solve(rows [][]uint64, size int) []uint64 {
	x := make([]uint64, size)
	for q := range size {
		found := slices.IndexFunc(rows[q:], func(row []uint64) bool { return row[q] != 0 })
		if found < 0 {
			return nil
		}
		rows[q], rows[q+found] = rows[q+found], rows[q]
		x[q] = c.p.Inv(rows[q][q])
		for i, row := range rows {
			factor := c.p.Neg(c.p.Mul(row[q], x[q]))
			for k := q; i != q && k <= size; k++ {
				row[k] = c.p.MulAdd(factor, rows[q][k], row[k])
			}
		}
	}
	for q := range x {
		x[q] = c.p.Mul(x[q], rows[q][size])
	}
	return x
}

// growBlock is step 1: it adds to A the first row and column that keep it known and invertible.
func (c *plain) growBlock() bool {
	for _, i := range c.lines[0] {
		weights := c.weights(0, i)
		for _, j := range c.lines[1] {
			strip, known := c.strip(1, j)
			if weights != nil && known && !c.unknown[[2]int{i, j}] && c.dot(weights, strip) != c.entries[i][j] {
				c.block[0], c.block[1] = append(c.block[0], i), append(c.block[1], j)
				return true
			}
		}
	}
	return false
}

// completeStrips is one pass of step 2, over one side. It reports whether it completed any strip.
func (c *plain) completeStrips(s int) (progress bool) {
	weights := map[int][]uint64{}
	for _, cross := range c.lines[1-s] {
		weights[cross] = c.weights(1-s, cross)
	}
	for _, line := range c.lines[s] {
		var equations [][]uint64
		_, known := c.strip(s, line)
		for _, cross := range c.lines[1-s] {
			if !known && weights[cross] != nil && !c.unknown[cell(s, line, cross)] {
				equations = append(equations, append(slices.Clone(weights[cross]), *c.at(cell(s, line, cross))))
			}
		}
		for q, x := range c.solve(equations, len(c.block[0])) {
			position := cell(s, line, c.block[1-s][q])
			*c.at(position), progress = x, true
			delete(c.unknown, position)
		}
	}
	return progress
}

func (c *plain) complete() bool {
	for more := true; more; {
		more = c.growBlock()
	}
	for more := true; more; {
		more = c.completeStrips(0) || c.completeStrips(1)
	}
	for position := range c.unknown { // step 3
		weights := c.weights(0, position[0])
		strip, known := c.strip(1, position[1])
		if weights == nil || !known {
			return false
		}
		*c.at(position) = c.dot(weights, strip)
	}
	return true
}
