/* Between V and its angles, by Givens rotations. Rows and columns count from 0 here. */
#include <string.h>

#include "feedback.h"

/* Far above the rounding of any V, and small enough that no sum below overflows. */
#define ORTHONORMAL_WITHIN ((int64_t)ONE * ONE / 64)

static bool near_zero(int64_t x) { return x > -ORTHONORMAL_WITHIN && x < ORTHONORMAL_WITHIN; }

product inner_product(const phasor *x, const phasor *y, int32_t length)
{
    product sum = {0, 0};
    for (int32_t k = 0; k < length; k++) {
        sum.re += (int64_t)x[k].re * y[k].re + (int64_t)x[k].im * y[k].im;
        sum.im += (int64_t)x[k].re * y[k].im - (int64_t)x[k].im * y[k].re;
    }
    return sum;
}

const char *check_orthonormal(const bfc_config *c, const matrix *v)
{
    phasor column[MAX_NR][MAX_NR];
    for (int32_t a = 0; a < c->nc; a++) {
        for (int32_t l = 0; l < c->nr; l++)
            column[a][l] = v->entry[l][a];
        for (int32_t b = 0; b <= a; b++) {
            product sum = inner_product(column[a], column[b], c->nr);
            if (!near_zero(a == b ? sum.re - (int64_t)ONE * ONE : sum.re) || !near_zero(sum.im))
                return "the columns of V are not orthonormal";
        }
    }
    return NULL;
}

void turn_row(phasor *row, int32_t length, turn angle)
{
    phasor by = unit_phasor(angle);
    for (int32_t k = 0; k < length; k++)
        row[k] = multiply(row[k], by);
}

void mix_rows(phasor *row_i, phasor *row_l, int32_t length, turn angle)
{
    phasor by = unit_phasor(angle);
    for (int32_t k = 0; k < length; k++) {
        phasor re = multiply((phasor){row_i[k].re, row_l[k].re}, by);
        phasor im = multiply((phasor){row_i[k].im, row_l[k].im}, by);
        row_i[k] = (phasor){re.re, im.re};
        row_l[k] = (phasor){re.im, im.im};
    }
}

/* Undoes the factors of V from the left, one angle at a time, until the identity is left. */
void compress(const bfc_config *c, codebook book, matrix *v, int16_t *phi, int16_t *psi)
{
    for (int32_t i = 0; i < c->nc; i++) {
        phasor to_real = unit_phasor(0 - phase_of(v->entry[c->nr - 1][i]));
        for (int32_t l = 0; l < c->nr; l++)
            v->entry[l][i] = multiply(v->entry[l][i], to_real);
    }
    for (int32_t i = 0; i < c->nc; i++) {
        for (int32_t l = i; l < c->nr - 1; l++) {
            turn angle = phase_of(v->entry[l][i]);
            *phi++ = (int16_t)quantize_phi(book, angle);
            turn_row(v->entry[l], c->nc, 0 - angle);
        }
        for (int32_t l = i + 1; l < c->nr; l++) {
            turn angle = phase_of((phasor){v->entry[i][i].re, v->entry[l][i].re});
            *psi++ = (int16_t)quantize_psi(book, angle);
            mix_rows(v->entry[i], v->entry[l], c->nc, 0 - angle);
        }
    }
}

/* Applies the factors of V to the identity from the right, so the angles are taken last first. */
void decompress(const bfc_config *c, codebook book, const int16_t *phi, const int16_t *psi, matrix *v)
{
    memset(v, 0, sizeof *v);
    for (int32_t i = 0; i < c->nc; i++)
        v->entry[i][i].re = ONE;
    phi += angle_pairs(c);
    psi += angle_pairs(c);
    for (int32_t i = c->nc - 1; i >= 0; i--) {
        for (int32_t l = c->nr - 1; l > i; l--)
            mix_rows(v->entry[i], v->entry[l], c->nc, psi_value(book, *--psi));
        for (int32_t l = c->nr - 2; l >= i; l--)
            turn_row(v->entry[l], c->nc, phi_value(book, *--phi));
    }
}
