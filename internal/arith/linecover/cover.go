// Package linecover finds the fewest rows and columns of a matrix that hold some of its cells.
package linecover

// Cell is a place in a matrix, counted from 0.
type Cell struct{ Row, Column int }

// Least returns the fewest rows and columns that together hold all the cells, each list in
// rising order. Of all such covers it returns the one with the most columns. Cells may repeat.
//
// By Kőnig's theorem, the size of a least cover is that of a largest matching: a set of cells no two
// of which share a line. The search that fails to enlarge the matching also yields the cover.
func Least(cells []Cell) (rows, columns []int) {
	m := newMatching(cells)
	for m.grow() {
	}
	reached := make([]bool, len(m.rowsOf))
	for i, visited := range m.visited {
		if visited {
			rows, reached[m.partner[i]] = append(rows, i), true
		}
	}
	for j, matched := range m.matched {
		if matched && !reached[j] {
			columns = append(columns, j)
		}
	}
	return rows, columns
}

// matching pairs columns with rows in which they have a cell.
type matching struct {
	// rowsOf lists the rows of each column's cells, and matched says whether the column has a partner.
	rowsOf  [][]int
	matched []bool
	// partner is each row's column, or unmatched. visited marks the rows that the last search reached.
	partner []int
	visited []bool
}

const unmatched = -1

func newMatching(cells []Cell) *matching {
	var height, width int
	for _, c := range cells {
		height, width = max(height, c.Row+1), max(width, c.Column+1)
	}
	m := &matching{make([][]int, width), make([]bool, width), make([]int, height), make([]bool, height)}
	for _, c := range cells {
		m.rowsOf[c.Column] = append(m.rowsOf[c.Column], c.Row)
		m.partner[c.Row] = unmatched
	}
	return m
}

// grow searches once from every unmatched column, and reports whether the matching grew.
func (m *matching) grow() (grew bool) {
	clear(m.visited)
	for j, matched := range m.matched {
		if !matched && m.augment(j) {
			m.matched[j], grew = true, true
		}
	}
	return grew
}

// augment finds column j a row: a free one, or one whose partner can in turn move to another.
func (m *matching) augment(j int) bool {
	for _, i := range m.rowsOf[j] {
		if m.partner[i] == unmatched {
			m.partner[i] = j
			return true
		}
	}
	for _, i := range m.rowsOf[j] {
		if !m.visited[i] {
			m.visited[i] = true
			if m.augment(m.partner[i]) {
				m.partner[i] = j
				return true
			}
		}
	}
	return false
}
