// An arena of nf_elem values, which are named by their slots and never change.
#ifndef RANKRM_NF_H
#define RANKRM_NF_H

#include <stdint.h>

#include "fmpz.h"

enum { RM_ZERO, RM_ONE };

// rm_map is a linear map on row vectors of coordinates.
typedef struct {
	fmpz_mat_t num;
	fmpz_t den;
} rm_map;

typedef struct {
	const nf_struct *nf;
	slong degree, count, capacity;
	nf_elem_struct *slots;
	// Scratch space: the result being built, one of its terms, and two rows of coordinates.
	nf_elem_t result, term;
	fmpz_mat_t row, image;
	fmpz_t den;
} rm_arena;

nf_struct *rm_nf_new(const ulong *polynomial, slong degree);
void rm_nf_free(nf_struct *nf);

// rm_map_new reads the image of each basis vector as numerators and a denominator.
rm_map *rm_map_new(const ulong *images, slong degree);
void rm_map_free(rm_map *map);

rm_arena *rm_arena_new(const nf_struct *nf, slong degree);
void rm_arena_free(rm_arena *a);

// rm_arena_load adds the images under map of n vectors, each numerators and a denominator.
void rm_arena_load(rm_arena *a, uint32_t *out, const ulong *vectors, slong n, const rm_map *map);
// rm_arena_store writes the images under map of n elements, each as numerators and a denominator.
void rm_arena_store(rm_arena *a, fmpz *out, const uint32_t *x, slong n, const rm_map *map);
// rm_arena_apply returns the slot of the image of x.
uint32_t rm_arena_apply(rm_arena *a, uint32_t x, const rm_map *map);
// rm_arena_inv returns the slot of 1/x, for x ≠ 0.
uint32_t rm_arena_inv(rm_arena *a, uint32_t x);
// rm_arena_dots adds to each of n sums, or subtracts, the products of its run of length pairs.
void rm_arena_dots(rm_arena *a, uint32_t *sums, slong n, const uint32_t *pairs, slong length, int subtract);

#endif
