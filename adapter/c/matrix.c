/* Between V and its angles, by Givens rotations. Rows and columns count from 0 here. */
#include <string.h>

#include "feedback.h"

/* Far above the rounding of any V, and small enough that no sum below overflows. */
#define ORTHONORMAL_WITHIN ((int64_t)ONE * ONE / 64)

static bool near_zero(int64_t x) { return x > -ORTHONORMAL_WITHIN && x < ORTHONORMAL_WITHIN; }

static bool orthonormal(const bfc_config *c, const matrix *v)
{
    for (int32_t a = 0; a < c->nc; a++) {
        for (int32_t b = 0; b <= a; b++) {
            int64_t re = a == b ? -(int64_t)ONE * ONE : 0, im = 0;
            for (int32_t l = 0; l < c->nr; l++) {
                phasor x = v->entry[l][a], y = v->entry[l][b];
                re += (int64_t)x.re * y.re + (int64_t)x.im * y.im;
                im += (int64_t)x.re * y.im - (int64_t)x.im * y.re;
            }
            if (!near_zero(re) || !near_zero(im))
                return false;
        }
    }
    return true;
}

static void turn_row(phasor *row, int32_t nc, turn angle)
{
    phasor by = unit_phasor(angle);
    for (int32_t k = 0; k < nc; k++)
        row[k] = multiply(row[k], by);
}

/* Multiplies by the transpose of G(l,i): each pair (row i, row l) turns in its plane. */
static void mix_rows(phasor *row_i, phasor *row_l, int32_t nc, turn angle)
{
    phasor by = unit_phasor(angle);
    for (int32_t k = 0; k < nc; k++) {
        phasor re = multiply((phasor){row_i[k].re, row_l[k].re}, by);
        phasor im = multiply((phasor){row_i[k].im, row_l[k].im}, by);
        row_i[k] = (phasor){re.re, im.re};
        row_l[k] = (phasor){re.im, im.im};
    }
}

/* Undoes the factors of V from the left, one angle at a time, until the identity is left. */
const char *compress(const bfc_config *c, codebook book, matrix *v, int32_t *phi, int32_t *psi)
{
    if (!orthonormal(c, v))
        return "the columns of V are not orthonormal";
    for (int32_t i = 0; i < c->nc; i++) {
        phasor to_real = unit_phasor(0 - phase_of(v->entry[c->nr - 1][i]));
        for (int32_t l = 0; l < c->nr; l++)
            v->entry[l][i] = multiply(v->entry[l][i], to_real);
    }
    for (int32_t i = 0; i < c->nc; i++) {
        for (int32_t l = i; l < c->nr - 1; l++) {
            turn angle = phase_of(v->entry[l][i]);
            *phi++ = quantize_phi(book, angle);
            turn_row(v->entry[l], c->nc, 0 - angle);
        }
        for (int32_t l = i + 1; l < c->nr; l++) {
            turn angle = phase_of((phasor){v->entry[i][i].re, v->entry[l][i].re});
            *psi++ = quantize_psi(book, angle);
            mix_rows(v->entry[i], v->entry[l], c->nc, 0 - angle);
        }
    }
    return NULL;
}

/* Applies the factors of V to the identity from the right, so the angles are taken last first. */
void decompress(const bfc_config *c, codebook book, const int32_t *phi, const int32_t *psi, matrix *v)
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
