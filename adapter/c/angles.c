/* The order of the angles, their codebooks and their quantisation, the same in VHT and HE. */
#include "feedback.h"

static const codebook codebooks[][2] = {
    [BFC_SU] = {{4, 2}, {6, 4}},
    [BFC_MU] = {{7, 5}, {9, 7}},
};

const char *check_shape(const bfc_config *c)
{
    if (c->nr < 2 || c->nr > MAX_NR)
        return "Nr is not 2 to 8";
    return c->nc < 1 || c->nc > c->nr ? "Nc is not 1 to Nr" : NULL;
}

const char *find_codebook(const bfc_config *c, codebook *book)
{
    if ((c->feedback != BFC_SU && c->feedback != BFC_MU) || c->codebook < 0 || c->codebook > 1)
        return "no such codebook";
    *book = codebooks[c->feedback][c->codebook];
    return NULL;
}

/* Column i has Nr - i pairs. */
int32_t angle_pairs(const bfc_config *c) { return c->nc * c->nr - c->nc * (c->nc + 1) / 2; }

void angle_order(const bfc_config *c, bfc_angle_order *out)
{
    out->count = 0;
    for (int32_t i = 1; i <= c->nc; i++)
        for (int psi = 0; psi <= 1; psi++)
            for (int32_t l = i; l < c->nr; l++)
                out->angle[out->count++] = (bfc_angle){psi, l + psi, i};
}

/* A code stands for the middle of its step, so the nearest code is the angle's top bits. */
int32_t quantize_phi(codebook book, turn phi) { return (int32_t)(phi >> (32 - book.phi_bits)); }

int32_t quantize_psi(codebook book, turn psi)
{
    if (psi >= QUARTER_TURN) /* pi/2 itself, or rounding just past either end */
        psi = psi < HALF_TURN ? QUARTER_TURN - 1 : 0;
    return (int32_t)(psi >> (30 - book.psi_bits));
}

turn phi_value(codebook book, int32_t index) { return (turn)(2 * index + 1) << (31 - book.phi_bits); }
turn psi_value(codebook book, int32_t index) { return (turn)(2 * index + 1) << (29 - book.psi_bits); }
