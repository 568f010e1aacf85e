// Package kernel chooses, at run time, which vector instructions the word-size kernels use.
package kernel

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sys/cpu"
)

// Variable is the environment variable that forces a form.
const Variable = "RANKRM_KERNEL"

// Form is a set of instructions. A CPU that has one form has all the earlier ones.
type Form int

// The forms.
const (
	Portable Form = iota
	AVX2          // with FMA and PCLMULQDQ
	AVX512        // with IFMA and VPCLMULQDQ
)

var names = []string{"portable", "avx2", "avx512"}

func (f Form) String() string { return names[f] }

// Available returns the forms that this CPU can run, slowest first.
func Available() []Form {
	forms, x := []Form{Portable}, &cpu.X86
	if x.HasAVX2 && x.HasFMA && x.HasPCLMULQDQ {
		forms = append(forms, AVX2)
		if x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512BW && x.HasAVX512VL && x.HasAVX512IFMA && x.HasAVX512VPCLMULQDQ {
			forms = append(forms, AVX512)
		}
	}
	return forms
}

// Chosen returns the form that [Variable] names, or else the fastest. If the variable names no form
// of this CPU, it returns the fastest and an error.
var Chosen = sync.OnceValues(func() (Form, error) { return choose(os.Getenv(Variable), Available()) })

func choose(name string, available []Form) (Form, error) {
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
