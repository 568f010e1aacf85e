package main

const (
	libfec      = "libfec, on the same words"
	libfecClock = "libfec on (255,223)"
)

// Some targets are shares of the times of release ad17070. These are those times, in µs, over libfec's 27.
const undamaged, prime17, prime61, prime64, longPrime = 5.5 / 27, 42.0 / 27, 85.0 / 27, 156.0 / 27, 34000.0 / 27

var reedSolomonTargets = []target{
	{"Libfec/via=flat/code=reed-solomon-255-223", "`Flat` on bytes", libfec, 1.0 / 20},
	{"Libfec/via=flat/code=reed-solomon-204-188", "`Flat` on bytes", libfec, 1.0 / 10},
	{"Libfec/via=flat/code=reed-solomon-46-16", "`Flat` on bytes", libfec, 1.0 / 10},
	{"Libfec/via=flat/code=reed-solomon-26-16", "`Flat` on bytes", libfec, 1.0 / 4},
	{"Libfec/via=undamaged", "`Flat` on undamaged bytes", libfecClock, 0.05 * undamaged},
	{"Libfec/via=decode", "`Decode` on bytes", libfec, 0},
	{"Libfec/via=command", "command, `--binary`", libfec, 1.0 / 15},
	{"Libfec/via=flat/code=reed-solomon-544-514", "GF(2^10), `Flat` on uint64s", libfec, 1.0 / 5},
	{"Libfec/via=uint64s", "GF(2^10), `Decode` on uint64s", libfec, 0},
	{"Libfec/via=elements", "GF(2^10), `Decode` on elements", libfec, 0},
	{"ByteConventions/case=modulus", "another modulus, first root and order", "the usual code", 2},
	{"ByteConventions/case=erasures", "8 errors and 16 erasures", "16 errors", 2},
	{"ByteConventions/case=evaluation", "the default code", "given by its roots", 2},
	{"PrimeReedSolomon/given=roots/via=flat/bits=17/code=reed-solomon-255-223", "GF(65537), `Flat` on uint64s", libfecClock, 0.2 * prime17},
	{"PrimeReedSolomon/given=roots/via=flat/bits=61", "a 61-bit prime, `Flat` on uint64s", libfecClock, 0.4 * prime61},
	{"PrimeReedSolomon/given=roots/via=flat/bits=64", "a 64-bit prime, `Flat` on uint64s", libfecClock, 0.4 * prime64},
	{"PrimeReedSolomon/given=roots/via=elements/bits=17/code=reed-solomon-255-223", "GF(65537), `Decode` on elements", libfecClock, 0},
	{"PrimeReedSolomon/given=roots/via=elements/bits=61", "a 61-bit prime, `Decode` on elements", libfecClock, 0},
	{"PrimeReedSolomon/given=roots/via=elements/bits=64", "a 64-bit prime, `Decode` on elements", libfecClock, 0},
	{"PrimeReedSolomon/given=roots/via=flat/bits=17/code=reed-solomon-8192-4096", "GF(65537), by its roots", libfecClock, 0.25 * longPrime},
	{"PrimeReedSolomon/given=points/via=flat/bits=17/code=reed-solomon-8192-4096", "GF(65537), the default code", libfecClock, 0.25 * longPrime},
}
