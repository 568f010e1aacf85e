// Package cflint binds the parts of FLINT that rankrm uses. It is the only package that includes
// FLINT's headers, and builds on FLINT 2.9 with Antic and on FLINT 3.
//
// FLINT aborts the process on bad operands, and sometimes returns nonsense, so every binding checks
// them first and returns an error.
package cflint
