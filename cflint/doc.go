// Package cflint binds the parts of FLINT that rankrm uses. It builds on FLINT 2.9 with Antic, and on
// FLINT 3. To compute in a field, use package numfield or finite, which are built on this one.
//
// Integers cross as *big.Int and are copied, so nothing has to be freed but an [Arena]. A polynomial is
// its coefficients, constant term first.
//
// FLINT aborts the process on bad operands, and sometimes returns nonsense, so every binding checks
// them first and returns an error. No binding writes a file.
package cflint
