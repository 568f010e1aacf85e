#include "nf.h"

nf_struct *rm_nf_new(const ulong *polynomial, slong degree) {
	fmpq_poly_t f;
	fmpq_poly_init2(f, degree + 1);
	rm_unpack(fmpq_poly_numref(f), degree + 1, polynomial);
	_fmpq_poly_set_length(f, degree + 1);
	nf_struct *nf = flint_malloc(sizeof *nf);
	nf_init(nf, f);
	fmpq_poly_clear(f);
	return nf;
}

void rm_nf_free(nf_struct *nf) {
	nf_clear(nf);
	flint_free(nf);
}

rm_map *rm_map_new(const ulong *images, slong degree) {
	rm_map *map = flint_malloc(sizeof *map);
	fmpz *dens = rm_vec_init(degree);
	fmpz_mat_init(map->num, degree, degree);
	fmpz_init_set_ui(map->den, 1);
	for (slong i = 0; i < degree; i++) {
		images = rm_unpack(dens + i, 1, rm_unpack(fmpz_mat_entry(map->num, i, 0), degree, images));
		fmpz_lcm(map->den, map->den, dens + i);
	}
	for (slong i = 0; i < degree; i++) {
		fmpz *row = fmpz_mat_entry(map->num, i, 0);
		fmpz_divexact(dens + i, map->den, dens + i);
		_fmpz_vec_scalar_mul_fmpz(row, row, degree, dens + i);
	}
	rm_vec_clear(dens, degree);
	return map;
}

void rm_map_free(rm_map *map) {
	fmpz_mat_clear(map->num);
	fmpz_clear(map->den);
	flint_free(map);
}

// reset_result sets the result to 0/1. Every operation starts with it, and so depends on nothing that
// the last one left: a sum that cancels keeps its denominator, which Antic's setters would then use.
static void reset_result(rm_arena *a) { nf_elem_zero(a->result, a->nf); }

// save_result copies the result into a new slot, unless it is zero, and returns its slot.
static uint32_t save_result(rm_arena *a) {
	if (a->count > RM_ZERO && nf_elem_is_zero(a->result, a->nf))
		return RM_ZERO;
	if (a->count == a->capacity) {
		a->capacity *= 2;
		a->slots = flint_realloc(a->slots, a->capacity * sizeof *a->slots);
	}
	// Copying, unlike swapping, leaves behind the spare memory that products have allocated.
	nf_elem_init(a->slots + a->count, a->nf);
	nf_elem_set(a->slots + a->count, a->result, a->nf);
	return a->count++;
}

rm_arena *rm_arena_new(const nf_struct *nf, slong degree) {
	rm_arena *a = flint_malloc(sizeof *a);
	*a = (rm_arena){.nf = nf, .degree = degree, .capacity = 64};
	a->slots = flint_malloc(a->capacity * sizeof *a->slots);
	nf_elem_init(a->result, nf);
	nf_elem_init(a->term, nf);
	fmpz_mat_init(a->row, 1, degree);
	fmpz_mat_init(a->image, 1, degree);
	fmpz_init(a->den);
	save_result(a);
	nf_elem_one(a->result, nf);
	save_result(a);
	return a;
}

void rm_arena_free(rm_arena *a) {
	for (slong i = 0; i < a->count; i++)
		nf_elem_clear(a->slots + i, a->nf);
	nf_elem_clear(a->result, a->nf);
	nf_elem_clear(a->term, a->nf);
	fmpz_mat_clear(a->row);
	fmpz_mat_clear(a->image);
	fmpz_clear(a->den);
	flint_free(a->slots);
	flint_free(a);
}

// transform sets image/den to the image of row/den.
static void transform(rm_arena *a, const rm_map *map) {
	fmpz *image = fmpz_mat_entry(a->image, 0, 0);
	_fmpz_vec_zero(image, a->degree);
	for (slong i = 0; i < a->degree; i++)
		_fmpz_vec_scalar_addmul_fmpz(image, fmpz_mat_entry(map->num, i, 0), a->degree, fmpz_mat_entry(a->row, 0, i));
	fmpz_mul(a->den, a->den, map->den);
}

static uint32_t save_image(rm_arena *a, const rm_map *map) {
	reset_result(a);
	transform(a, map);
	nf_elem_set_fmpz_mat_row(a->result, a->image, 0, a->den, a->nf);
	nf_elem_canonicalise(a->result, a->nf);
	return save_result(a);
}

void rm_arena_load(rm_arena *a, uint32_t *out, const ulong *vectors, slong n, const rm_map *map) {
	for (slong i = 0; i < n; i++) {
		vectors = rm_unpack(a->den, 1, rm_unpack(fmpz_mat_entry(a->row, 0, 0), a->degree, vectors));
		out[i] = save_image(a, map);
	}
}

void rm_arena_store(rm_arena *a, fmpz *out, const uint32_t *x, slong n, const rm_map *map) {
	for (slong i = 0; i < n; i++, out += a->degree + 1) {
		nf_elem_get_fmpz_mat_row(a->row, 0, a->den, a->slots + x[i], a->nf);
		transform(a, map);
		_fmpz_vec_set(out, fmpz_mat_entry(a->image, 0, 0), a->degree);
		fmpz_set(out + a->degree, a->den);
	}
}

uint32_t rm_arena_apply(rm_arena *a, uint32_t x, const rm_map *map) {
	nf_elem_get_fmpz_mat_row(a->row, 0, a->den, a->slots + x, a->nf);
	return save_image(a, map);
}

uint32_t rm_arena_inv(rm_arena *a, uint32_t x) {
	reset_result(a);
	nf_elem_inv(a->result, a->slots + x, a->nf);
	return save_result(a);
}

// accumulate adds x·y to the result. Above degree 2, where an element is an fmpq_poly, the result is
// left unreduced and not in lowest terms. Below, nf_elem has other layouts, and little would be saved.
static void accumulate(rm_arena *a, const nf_elem_struct *x, const nf_elem_struct *y) {
	if (a->degree <= 2) {
		nf_elem_mul(a->term, x, y, a->nf);
		nf_elem_add(a->result, a->result, a->term, a->nf);
		return;
	}
	const fmpq_poly_struct *longer = NF_ELEM(x), *shorter = NF_ELEM(y);
	if (longer->length < shorter->length) {
		longer = NF_ELEM(y);
		shorter = NF_ELEM(x);
	}
	fmpq_poly_struct *term = NF_ELEM(a->term), *result = NF_ELEM(a->result);
	slong length = longer->length + shorter->length - 1;
	fmpq_poly_fit_length(term, length);
	_fmpz_poly_mul(term->coeffs, longer->coeffs, longer->length, shorter->coeffs, shorter->length);
	_fmpq_poly_set_length(term, length);
	fmpz_mul(term->den, longer->den, shorter->den);
	if (fmpq_poly_is_zero(result))
		fmpq_poly_swap(result, term);
	else
		fmpq_poly_add_can(result, result, term, 0);
}

void rm_arena_dots(rm_arena *a, uint32_t *sums, slong n, const uint32_t *pairs, slong length, int subtract) {
	for (slong i = 0; i < n; i++) {
		reset_result(a);
		for (slong k = 0; k < length; k++, pairs += 2)
			if (pairs[0] != RM_ZERO && pairs[1] != RM_ZERO)
				accumulate(a, a->slots + pairs[0], a->slots + pairs[1]);
		if (nf_elem_is_zero(a->result, a->nf))
			continue;
		if (subtract)
			nf_elem_neg(a->result, a->result, a->nf);
		if (sums[i] != RM_ZERO)
			accumulate(a, a->slots + sums[i], a->slots + RM_ONE);
		if (a->degree > 2)
			nf_elem_reduce(a->result, a->nf);
		sums[i] = save_result(a);
	}
}
