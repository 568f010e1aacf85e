package engine

// What a [Flat] engine writes in place of a weight.
const (
	// TooFar says that there is proved to be no codeword within the radius.
	TooFar = -1
	// Unsettled says nothing of the word, which is left to [Engine.Attempt].
	Unsettled = -4
)

// Flat is an engine that decodes words in flat arrays, which package decode describes, without making
// elements of them. It is a shortcut, and allocates nothing for a word.
type Flat[T byte | int64 | uint64] interface {
	// DecodeFlat takes a few words with no erasures, one for each place in ranks, and sets every place: to
	// the proved weight of an error within the radius, to TooFar, or to Unsettled. Only in the first case
	// does the word's message mean anything. The lengths have been checked, and the entries have not.
	DecodeFlat(messages []T, ranks []int, words []T)
}
