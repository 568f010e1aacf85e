// Package decode corrects errors in the codes of package codes.
//
// Make a [Decoder] for a code with [New], and give it one word with [Decoder.Decode] or a stream with
// [Decoder.DecodeAll]. A [Result] is always a codeword whose distance from the word has been proved, unless
// [WithNoise] marks it otherwise. A word that is too far gets a [*TooFarError]. [Flat] is the fastest way for many small words, and
// [Decoder.Explain] shows the paper's decoder at work.
//
// The paper's algorithms are in the internal packages reedmuller and cyclic, and docs/decoder.md
// explains them.
package decode
