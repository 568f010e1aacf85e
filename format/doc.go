// Package format reads and writes the files of the rankrm command: codes, words and results.
// docs/format.md describes them.
//
// [LoadCode] builds the code that a file describes, and [WriteCode] writes such a file. A [Codec] for a
// code reads words, as JSON or as bare matrices, and writes words and results. [SplitMatrices] reads
// matrices that belong to no code. Every number is read exactly.
package format
