//go:build !cgo

package needcgo

var _ = rankrm_needs_cgo__install_a_C_compiler_and_FLINT_and_set_CGO_ENABLED_to_1
