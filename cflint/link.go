package cflint

// FLINT 3 includes nf_elem; FLINT 2 needs Antic. No #if can guard these lines, so the linker looks
// in the system's folders first, and falls back on the empty libantic.a in this one.

/*
#cgo CFLAGS: -O2
#cgo darwin CFLAGS: -I/opt/homebrew/include -I/usr/local/include
#cgo darwin LDFLAGS: -L/opt/homebrew/lib -L/usr/local/lib
#cgo linux LDFLAGS: -L/usr/local/lib
#cgo linux,amd64 LDFLAGS: -L/usr/lib/x86_64-linux-gnu
#cgo linux,arm64 LDFLAGS: -L/usr/lib/aarch64-linux-gnu
#cgo linux LDFLAGS: -L/usr/lib64 -L/usr/lib
#cgo LDFLAGS: -L${SRCDIR} -lantic -lflint -lgmp
#include "shim.h"
*/
import "C"

// Versions returns the versions of the FLINT and GMP libraries in use.
func Versions() (flint, gmp string) {
	return C.GoString(C.rm_flint_version()), C.GoString(C.rm_gmp_version())
}
