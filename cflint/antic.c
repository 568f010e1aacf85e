// FLINT 3 includes nf and nf_elem. FLINT 2 leaves them to a separate library, Antic, which is loaded
// here at run time. Linking it would fail where it does not exist, and beside FLINT 3 it crashes.
#include "shim.h"

#ifndef RM_ANTIC

int rm_load_antic(char *reason, size_t size) {
	(void)reason, (void)size;
	return 1;
}

#else

#include <dlfcn.h>
#include <stdio.h>

// Each function that shim.h renames, with its parameters and then its arguments. All return void.
#define FUNCTIONS(X)                                                                                              \
	X(nf_init, (nf_t nf, const fmpq_poly_t f), (nf, f))                                                           \
	X(nf_clear, (nf_t nf), (nf))                                                                                  \
	X(nf_elem_init, (nf_elem_t a, const nf_t nf), (a, nf))                                                        \
	X(nf_elem_clear, (nf_elem_t a, const nf_t nf), (a, nf))                                                       \
	X(nf_elem_reduce, (nf_elem_t a, const nf_t nf), (a, nf))                                                      \
	X(nf_elem_inv, (nf_elem_t a, const nf_elem_t b, const nf_t nf), (a, b, nf))                                   \
	X(nf_elem_mul, (nf_elem_t a, const nf_elem_t b, const nf_elem_t c, const nf_t nf), (a, b, c, nf))             \
	X(nf_elem_add_qf, (nf_elem_t a, const nf_elem_t b, const nf_elem_t c, const nf_t nf), (a, b, c, nf))          \
	X(_nf_elem_add_lf, (nf_elem_t a, const nf_elem_t b, const nf_elem_t c, const nf_t nf, int canonical),         \
	  (a, b, c, nf, canonical))                                                                                   \
	X(nf_elem_set_fmpz_mat_row, (nf_elem_t a, const fmpz_mat_t m, const slong i, fmpz_t den, const nf_t nf),      \
	  (a, m, i, den, nf))                                                                                         \
	X(nf_elem_get_fmpz_mat_row, (fmpz_mat_t m, const slong i, fmpz_t den, const nf_elem_t a, const nf_t nf),      \
	  (m, i, den, a, nf))

// Antic's headers declare these under their new names, so the compiler checks each signature.
#define FORWARD(name, parameters, arguments) \
	static void(*loaded_##name) parameters;  \
	void rm_antic_##name parameters { loaded_##name arguments; }
FUNCTIONS(FORWARD)

int rm_load_antic(char *reason, size_t size) {
#ifdef __APPLE__
	const char *names[] = {"libantic.dylib", "libantic.0.dylib"};
#else
	const char *names[] = {"libantic.so.0", "libantic.so"};
#endif
	void *library = dlopen(names[0], RTLD_NOW);
	if (!library) {
		snprintf(reason, size, "%s", dlerror());
		if (!(library = dlopen(names[1], RTLD_NOW)))
			return 0;
	}
#define LOAD(name, parameters, arguments)                                \
	if (!(loaded_##name = (void(*) parameters)dlsym(library, #name))) {  \
		snprintf(reason, size, "it lacks the function %s", #name);       \
		return 0;                                                        \
	}
	FUNCTIONS(LOAD)
	return 1;
}

#endif
