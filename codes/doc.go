// Package codes builds rank-metric Reed–Muller codes, Gabidulin codes and Reed–Solomon codes over
// any [algebra.Extension]. A [Code] knows its parameters, encodes, measures words, and draws random
// errors of a given weight. Package decode corrects them.
package codes
