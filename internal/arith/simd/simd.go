// Package simd chooses, at run time, which vector instructions the word-size kernels use. Call [Chosen]
// once, and give its level to each kernel.
package simd

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sys/cpu"
)

// Variable is the environment variable that forces a level.
const Variable = "RANKRM_KERNEL"

// Level is a set of instructions. A CPU that has one level has all the earlier ones.
type Level int

// The levels.
const (
	Portable Level = iota // what every CPU of the architecture has: NEON on arm64, and plain integers on amd64
	AVX2                  // with FMA and PCLMULQDQ
	AVX512                // with IFMA and VPCLMULQDQ
)

var names = []string{"portable", "avx2", "avx512"}

func (l Level) String() string { return names[l] }

// Available returns the levels that this CPU can run, slowest first.
func Available() []Level {
	levels, x := []Level{Portable}, &cpu.X86
	if x.HasAVX2 && x.HasFMA && x.HasPCLMULQDQ {
		levels = append(levels, AVX2)
		if x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512BW && x.HasAVX512VL && x.HasAVX512IFMA && x.HasAVX512VPCLMULQDQ {
			levels = append(levels, AVX512)
		}
	}
	return levels
}

// Chosen returns the level that [Variable] names, or else the fastest. If the variable names no level
// of this CPU, it returns the fastest and an error.
var Chosen = sync.OnceValues(func() (Level, error) { return choose(os.Getenv(Variable), Available()) })

func choose(name string, available []Level) (Level, error) {
	fastest := available[len(available)-1]
	if name == "" {
		return fastest, nil
	}
	offered := names[:len(available)]
	if i := slices.Index(offered, strings.ToLower(name)); i >= 0 {
		return available[i], nil
	}
	return fastest, fmt.Errorf("%s is %q, but this CPU runs only %s", Variable, name, strings.Join(offered, ", "))
}
