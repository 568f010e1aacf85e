// Package plural writes counts in messages.
package plural

import "fmt"

// Of returns a count with its noun, such as "1 word" or "2 words".
func Of(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
