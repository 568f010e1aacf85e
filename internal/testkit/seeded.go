// Package testkit is what the tests of several packages share. Importing it makes a package's property
// tests repeatable; the flag -rapid.seed still chooses another seed, and 0 a random one.
package testkit

import (
	"flag"

	_ "pgregory.net/rapid" // registers the flag
)

func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}
