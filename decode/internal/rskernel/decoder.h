// The decoder, written once. An arithmetic includes this file after defining:
//
//   symbol                   an element, with mul, sub, divide_each, and integer for the image of one
//   field                    what those need, from field_of; field_bytes and set_field make its tables
//   block                    LANES symbols, each in its one form, with load, store, first, and
//     shift_down(a, b)         the lanes of a from the second on, and then the first of b
//     zeros(a)                 a bit for each lane that is zero
//   entry                    a block as a matrix keeps it, with pack and unpack
//   factor, operand          a symbol and a block, made ready for products by factor_of and operand_of
//   sum                      up to TERMS such products, with start, add_product and reduce
//   GROUP                    how many sums fit the registers: 1, 2, 4 or 8
//   DENSE                    whether a polynomial's values at all the points cost less than those at a few

OP int blocks_for(int symbols) { return (symbols + LANES - 1) / LANES; }

// The rows of a matrix that a product takes: the first count of them, or those listed.
typedef struct {
	const entry *data;
	size_t stride;
	const int *listed;
	int count;
} rows;

OP rows rows_of(const rs_code *code, size_t matrix, int columns, const int *listed, int count) {
	return (rows){AT(const entry, code, matrix), (size_t)blocks_for(columns), listed, count};
}

OP void multiply_group(int width, const field *f, block *out, const symbol *c, rows m, int column) {
	sum sums[GROUP];
	EACH(b, width) out[b] = (block){0};
	for (int done = 0; done < m.count; done += TERMS) {
		const int end = m.count - done < TERMS ? m.count : done + TERMS;
		EACH(b, width) sums[b] = start(out[b]);
		_Pragma("GCC unroll 2") for (int i = done; i < end; i++) {
			const factor x = factor_of(f, c[i]);
			const entry *row = m.data + (size_t)(m.listed ? m.listed[i] : i) * m.stride + column;
			EACH(b, width) sums[b] = add_product(sums[b], x, operand_of(unpack(row[b])));
		}
		EACH(b, width) out[b] = reduce(f, sums[b]);
	}
}

// multiply_blocks sets out to Σ c[i]·(row i), in some of the columns of blocks.
OP void multiply_blocks(const field *f, block *out, const symbol *c, rows m, int column, int blocks) {
	int b = 0;
	for (; b + GROUP <= blocks; b += GROUP)
		multiply_group(GROUP, f, out + b, c, m, column + b);
	EACH(halvings, 3) {
		const int width = GROUP >> (halvings + 1);
		if (blocks & width) {
			multiply_group(width, f, out + b, c, m, column + b);
			b += width;
		}
	}
}

// multiply is multiply_blocks on the first rows, compiled once for its several callers.
static TARGET void multiply(const field *shared, block *restrict out, const symbol *c, const rows *m, int column, int blocks) {
	const field f = *shared;
	multiply_blocks(&f, out, c, (rows){m->data, m->stride, NULL, m->count}, column, blocks);
}

// multiply_out writes the first symbols of a product.
OP void multiply_out(const field *f, symbol *out, int count, const symbol *c, rows m) {
	for (int done = 0; done < count; done += GROUP * LANES) {
		const int some = count - done < GROUP * LANES ? count - done : GROUP * LANES;
		block blocks[GROUP];
		symbol symbols[GROUP * LANES];
		multiply(f, blocks, c, &m, done / LANES, blocks_for(some));
		for (int b = 0; b < blocks_for(some); b++)
			store(symbols + b * LANES, blocks[b]);
		memcpy(out + done, symbols, (size_t)some * sizeof(symbol));
	}
}

OP int all_zero(const block *v, int blocks) {
	for (int b = 0; b < blocks; b++)
		if (zeros(v[b]) != UINT64_MAX >> (64 - LANES))
			return 0;
	return 1;
}

// step sets delta to a·(delta/z) − b·theta. If keep is set, theta then becomes the old delta/z.
OP void step(int blocks, const field *f, block *delta, operand *theta, symbol a, symbol b, int keep) {
	const factor x = factor_of(f, a), y = factor_of(f, sub(f, 0, b));
	_Pragma("GCC unroll 4") for (int i = 0; i < blocks; i++) {
		const operand shifted = operand_of(shift_down(delta[i], i + 1 < blocks ? delta[i + 1] : (block){0}));
		delta[i] = reduce(f, add_product(add_product(start((block){0}), x, shifted), y, theta[i]));
		if (keep)
			theta[i] = shifted;
	}
}

// berlekamp_massey finds the shortest relation Λ(z) that the syndromes obey and that has a factor 1 − xⱼz for each
// erased position. It returns the number of its other factors.
//
// This is Sarwate and Shanbhag's form, with no inversion and no dot product. For the polynomial P in terms, whose
// first r coefficients are the syndromes, delta is ⌊Λ·P/zⁱ⌋ before step i. So its first lane is the discrepancy.
// Theta is the same for the relation that had the discrepancy gamma when the length last grew. At the end, terms
// is ⌊Λ·P/zʳ⌋.
OP int berlekamp_massey(int blocks, block *delta, operand *theta, const rs_code *code, const field *f, symbol *terms,
                        const int64_t *erased, int erasures) {
	for (int b = 0; b < blocks; b++) {
		delta[b] = load(terms + b * LANES);
		theta[b] = operand_of(delta[b]);
	}
	for (int i = 0; i < erasures; i++) {
		step(blocks, f, delta, theta, 1, AT(const symbol, code, code->points)[erased[i]], 0);
		for (int b = 0; b < blocks; b++)
			theta[b] = operand_of(delta[b]);
	}
	int length = 0;
	symbol gamma = 1;
	for (int i = 0, steps = code->r - erasures; i < steps; i++) {
		const symbol discrepancy = first(delta[0]);
		if (discrepancy == 0) {
			for (int b = 0; b < blocks; b++)
				delta[b] = shift_down(delta[b], b + 1 < blocks ? delta[b + 1] : (block){0});
		} else if (2 * length > i) {
			step(blocks, f, delta, theta, gamma, discrepancy, 0);
		} else {
			step(blocks, f, delta, theta, gamma, discrepancy, 1);
			gamma = discrepancy;
			length = i + 1 - length;
		}
	}
	for (int b = 0; b < blocks; b++)
		store(terms + b * LANES, delta[b]);
	return length;
}

// find_relation compiles berlekamp_massey apart for the sizes that stay in registers.
OP int find_relation(int blocks, const rs_code *code, const field *f, symbol *terms, const int64_t *erased, int erasures) {
#define WITH_BLOCKS(count)                                                              \
	{                                                                                   \
		block delta[count];                                                             \
		operand theta[count];                                                           \
		return berlekamp_massey(count, delta, theta, code, f, terms, erased, erasures); \
	}
	if (DENSE && blocks == 1)
		WITH_BLOCKS(1)
	if (DENSE && blocks == 2)
		WITH_BLOCKS(2)
	WITH_BLOCKS(blocks)
}

// find_roots lists the positions whose points are roots of a polynomial that is not zero, and returns their number.
OP int find_roots(const rs_code *code, const field *f, int *positions, const symbol *polynomial, int degree) {
	const rows powers = rows_of(code, code->powers, code->n, NULL, degree + 1);
	const int blocks = blocks_for(code->n);
	int count = 0;
	for (int column = 0; column < blocks && count < degree; column += GROUP) {
		const int width = blocks - column < GROUP ? blocks - column : GROUP;
		block values[GROUP];
		multiply(f, values, polynomial, &powers, column, width);
		// The loop over the roots is hard to predict, so it takes 64 positions at a time.
		for (int b = 0; b < width;) {
			const int base = (column + b) * LANES;
			uint64_t roots = 0;
			for (int lane = 0; lane < 64 && b < width; lane += LANES)
				roots |= zeros(values[b++]) << lane;
			if (code->n - base < 64)
				roots &= ((uint64_t)1 << (code->n - base)) - 1;
			for (; roots && count < degree; roots &= roots - 1)
				positions[count++] = base + __builtin_ctzll(roots);
		}
	}
	return count;
}

// evaluate finds the values, at count positions, of a polynomial with count coefficients.
OP void evaluate(const rs_code *code, const field *f, symbol *values, const symbol *polynomial, const int *positions, int count) {
	if (DENSE) {
		const rows powers = rows_of(code, code->powers, code->n, NULL, count);
		block all[powers.stride];
		multiply(f, all, polynomial, &powers, 0, (int)powers.stride);
		for (int l = 0; l < count; l++)
			values[l] = ((const symbol *)all)[positions[l]];
		return;
	}
	const symbol *points = AT(const symbol, code, code->points);
	memset(values, 0, (size_t)count * sizeof(symbol));
	for (int i = count - 1; i >= 0; i--) {
		const symbol minus = sub(f, 0, polynomial[i]);
		for (int l = 0; l < count; l++)
			values[l] = sub(f, mul(f, values[l], points[positions[l]]), minus);
	}
}

// find_error proposes the positions and values of an error with the given syndromes, and returns their number or −1.
// It leaves 0 as the value at the point 0.
//
// Let σ(X) be Λ reversed, whose roots are the points at the wrong and erased positions, and ω(X) be ⌊Λ·S/zʳ⌋
// reversed, for the syndromes S(z). Then Forney's formula for the error is eⱼ = −ω(xⱼ)/(σ′(xⱼ)·uⱼ·xⱼʳ).
OP int find_error(const rs_code *code, const field *f, int *positions, symbol *values, const block *syndromes,
                  const int64_t *erased, int erasures) {
	// With P = S + zʳ⁺ᵐᵒˢᵗ, the one polynomial ⌊Λ·P/zʳ⌋ holds ⌊Λ·S/zʳ⌋ and then Λ.
	const int r = code->r, most = (r + erasures) / 2, blocks = blocks_for(r + most + 1);
	symbol terms[blocks * LANES];
	for (int b = 0; b < blocks; b++)
		store(terms + b * LANES, b < blocks_for(r) ? syndromes[b] : (block){0});
	terms[r + most] = 1;
	const int degree = erasures + find_relation(blocks, code, f, terms, erased, erasures);
	if (degree < 1 || degree > most)
		return -1;

	symbol sigma[degree + 1], slope[degree + 1], omega[degree + 1], slopes[degree + 1];
	for (int i = 0; i <= degree; i++)
		sigma[i] = terms[most + degree - i];
	if (find_roots(code, f, positions, sigma, degree) < degree)
		return -1;
	for (int i = 0; i < degree; i++) {
		slope[i] = mul(f, integer(i + 1), sigma[i + 1]);
		omega[i] = terms[degree - 1 - i];
	}
	evaluate(code, f, slopes, slope, positions, degree);
	evaluate(code, f, values, omega, positions, degree);
	divide_each(f, values, slopes, degree);
	for (int l = 0; l < degree; l++)
		values[l] = mul(f, values[l], AT(const symbol, code, code->scales)[positions[l]]);
	return degree;
}

// check_error reports whether an error has the given syndromes, so that the word less the error is a codeword.
// The point 0 shows in the first syndrome alone, and takes its value from that.
OP int check_error(const rs_code *code, const field *f, const int *positions, symbol *values, int count, const block *syndromes) {
	const int blocks = blocks_for(code->r);
	const rows checks = rows_of(code, code->checks, code->r, positions, count);
	block own[blocks];
	for (int l = 0; code->zero >= 0 && l < count; l++) {
		if (positions[l] == code->zero) {
			multiply_group(1, f, own, values, checks, 0);
			values[l] = mul(f, sub(f, first(syndromes[0]), first(own[0])), AT(const symbol, code, code->scales)[code->zero]);
		}
	}
	multiply_blocks(f, own, values, checks, 0, blocks);
	return memcmp(own, syndromes, sizeof own) == 0;
}

// weight counts the values that are neither zero nor at an erased position. Both lists of positions are sorted.
OP int weight(const int *positions, const symbol *values, int count, const int64_t *erased, int erasures) {
	int wrong = 0;
	for (int l = 0, e = 0; l < count; l++) {
		while (e < erasures && erased[e] < positions[l])
			e++;
		wrong += values[l] != 0 && (e == erasures || erased[e] != positions[l]);
	}
	return wrong;
}

// subtract_error writes some symbols of the corrected word, from a position on.
OP void subtract_error(const field *f, symbol *out, const symbol *word, int from, int length, const int *positions,
                       const symbol *values, int count) {
	memcpy(out, word + from, (size_t)length * sizeof(symbol));
	for (int l = 0; l < count; l++) {
		const int j = positions[l] - from;
		if (j >= 0 && j < length)
			out[j] = sub(f, out[j], values[l]);
	}
}

static TARGET int decode(const rs_code *code, const void *word, const int64_t *erased, int erasures, void *message, void *parts) {
	const field f = field_of(code);
	const int n = code->n, r = code->r, k = n - r;
	const rows checks = rows_of(code, code->checks, r, NULL, n);
	block syndromes[blocks_for(r)];
	multiply(&f, syndromes, word, &checks, 0, blocks_for(r));

	int positions[r], count = 0, wrong = 0;
	symbol values[r];
	if (!all_zero(syndromes, blocks_for(r))) {
		count = find_error(code, &f, positions, values, syndromes, erased, erasures);
		if (count < 0 || !check_error(code, &f, positions, values, count, syndromes))
			return -1;
		wrong = weight(positions, values, count, erased, erasures);
		if (2 * wrong + erasures > r)
			return -1;
	}

	if (message && code->start >= 0) {
		subtract_error(&f, message, word, code->start, k, positions, values, count);
	} else if (message) {
		symbol head[k];
		subtract_error(&f, head, word, 0, k, positions, values, count);
		multiply_out(&f, message, k, head, rows_of(code, code->lagrange, k, NULL, k));
	}
	if (parts) {
		subtract_error(&f, parts, word, 0, n, positions, values, count);
		symbol *error = memset((symbol *)parts + n, 0, (size_t)n * sizeof(symbol));
		for (int l = 0; l < count; l++)
			error[positions[l]] = values[l];
	}
	return wrong;
}

static TARGET void set_row(rs_code *code, size_t offset, const void *symbols, int count) {
	for (int done = 0; done < count; done += LANES) {
		symbol padded[LANES] = {0};
		memcpy(padded, (const symbol *)symbols + done, (size_t)(count - done < LANES ? count - done : LANES) * sizeof(symbol));
		AT(entry, code, offset)[done / LANES] = pack(load(padded));
	}
}

const rs_kernel KERNEL = {LANES, sizeof(entry), field_bytes, set_field, set_row, decode};
