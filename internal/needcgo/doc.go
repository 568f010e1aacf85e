// Package needcgo fails to compile without cgo. Every package with C in it then imports it, so that
// the build stops here with one message, instead of in each of them with many.
package needcgo
