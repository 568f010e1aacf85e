package cflint

// Antic, which FLINT 2 needs for nf_elem, is not linked here: no #if can guard these lines. antic.c
// loads it at run time.

/*
#cgo CFLAGS: -O2
#cgo darwin CFLAGS: -I/opt/homebrew/include -I/usr/local/include
#cgo darwin LDFLAGS: -L/opt/homebrew/lib -L/usr/local/lib
#cgo linux LDFLAGS: -L/usr/local/lib -ldl
#cgo LDFLAGS: -lflint -lgmp
#include "shim.h"
*/
import "C"

import (
	"fmt"
	"sync"
)

// Versions returns the versions of the FLINT and GMP libraries in use.
func Versions() (flint, gmp string) {
	return C.GoString(C.rm_flint_version()), C.GoString(C.rm_gmp_version())
}

// loadAntic must succeed before any function of nf or nf_elem is called.
var loadAntic = sync.OnceValue(func() error {
	var reason [512]C.char
	if C.rm_load_antic(&reason[0], C.size_t(len(reason))) == 0 {
		return fmt.Errorf("number fields on FLINT 2 need the library Antic: %s", C.GoString(&reason[0]))
	}
	return nil
})
