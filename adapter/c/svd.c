/* The singular vectors of a channel, by Jacobi's one-sided method. Mixing the receive antennas
 * changes neither V nor the singular values, so the rows of H are mixed, two at a time, until they
 * are orthogonal. Each row is then a singular value times the conjugate of its vector. It takes
 * no division and no square root. */
#include "feedback.h"

#define MAX_SWEEPS 8      /* four nearly always suffice */
#define SETTLED_SHIFT 9   /* rows are orthogonal when they overlap by 2^-9 of the weaker one's energy */
#define NOISE_FLOOR 65536 /* or by less than the energy of half a step of the estimate */

static int64_t magnitude(int64_t x) { return x < 0 ? -x : x; }
static int64_t larger(int64_t a, int64_t b) { return a > b ? a : b; }

/* Returns by how many bits a value must be shifted down to be below ONE / 2. */
static int excess_bits(int64_t size)
{
    int shift = 0;
    while (size >> shift >= ONE / 2)
        shift++;
    return shift;
}

/* Makes two rows orthogonal with the stronger one in p, and returns whether there was anything to do. */
static bool separate(phasor *p, phasor *q, int32_t nr)
{
    int64_t p_energy = inner_product(p, p, nr).re, q_energy = inner_product(q, q, nr).re;
    product overlap = inner_product(q, p, nr);
    int64_t size = larger(magnitude(overlap.re), magnitude(overlap.im));
    if (p_energy >= q_energy && size <= larger(q_energy >> SETTLED_SHIFT, NOISE_FLOOR))
        return false;

    /* With q turned so that the overlap is real, what is left is a real rotation. */
    int shift = excess_bits(size);
    turn_row(q, nr, phase_of((phasor){(int32_t)(overlap.re >> shift), (int32_t)(overlap.im >> shift)}));
    int64_t along = p_energy - q_energy, across = 2 * magnitude(inner_product(q, p, nr).re);
    shift = excess_bits(larger(magnitude(along), across));
    turn twice = phase_of((phasor){(int32_t)(along >> shift), (int32_t)(across >> shift)});
    if (twice > HALF_TURN + QUARTER_TURN) /* rounded to just below 0 */
        twice = 0;
    mix_rows(p, q, nr, 0 - twice / 2);
    return true;
}

void orthogonalize_rows(matrix *h, int32_t rows, int32_t nr)
{
    bool changed = true;
    for (int sweep = 0; changed && sweep < MAX_SWEEPS; sweep++) {
        changed = false;
        for (int32_t p = 0; p < rows && p < nr; p++)
            for (int32_t q = p + 1; q < rows; q++)
                changed |= separate(h->entry[p], h->entry[q], nr);
    }
}
