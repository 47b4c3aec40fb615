/* A beamformee: from the estimate of a channel to the subfields of its report. VHT 7.3.1.32 and
 * 7.3.1.33, HE 9.4.1.65. */
#include "feedback.h"

/* Samples are scaled up for precision. All 128 parts of a matrix, mixed into one, stay below ONE. */
#define GUARD_BITS 9

/* A group is stood for by the subcarrier that the report names, or the next that carries signal. */
static int32_t find_subcarrier(const channel *estimate, int32_t from, int16_t index)
{
    while (from < estimate->count - 1 && estimate->index[from] < index)
        from++;
    return from;
}

/* Finds V at one subcarrier, and the SNR of each stream: |H v|^2, which is its row's energy. */
static void steer(const bfc_config *c, const channel *estimate, int32_t k, matrix *v, int32_t *snr)
{
    matrix h;
    const sample *s = estimate->h + k * estimate->antennas * c->nr;
    for (int32_t row = 0; row < estimate->antennas; row++)
        for (int32_t l = 0; l < c->nr; l++, s++)
            h.entry[row][l] = (phasor){s->re * (1 << GUARD_BITS), s->im * (1 << GUARD_BITS)};
    orthogonalize_rows(&h, estimate->antennas, c->nr);
    for (int32_t i = 0; i < c->nc; i++) {
        const phasor *row = h.entry[i];
        snr[i] = power_to_db(inner_product(row, row, c->nr).re, 2 * (estimate->exponent - GUARD_BITS));
        for (int32_t l = 0; l < c->nr; l++)
            v->entry[l][i] = (phasor){row[l].re, -row[l].im};
    }
}

void sound(const bfc_config *c, const layout *l, const channel *estimate, subfields *out)
{
    static bfc_tones tones, deltas;
    static int32_t snr[MAX_TONES][MAX_NR];
    int32_t sum[MAX_NR] = {0};
    matrix v;
    tones.count = deltas.count = 0;
    matrix_tones(c, &tones);
    delta_tones(c, &deltas);

    for (int32_t t = 0, k = 0; t < l->tones; t++) {
        k = find_subcarrier(estimate, k, tones.index[t]);
        steer(c, estimate, k, &v, snr[t]);
        compress(c, l->book, &v, out->phi + t * l->pairs, out->psi + t * l->pairs);
        for (int32_t i = 0; i < l->nc; i++)
            sum[i] += snr[t][i];
    }
    /* The average is that of the dB values, and a delta is against the average as it is sent. */
    for (int32_t i = 0; i < l->nc; i++)
        out->snr[i] = (uint8_t)snr_to_code(BFC_SNR_AVERAGE, sum[i] / l->tones);
    for (int32_t t = 0, d = 0; t < l->tones && d < l->delta_tones; t++) {
        if (tones.index[t] != deltas.index[d]) /* each delta's subcarrier has a matrix */
            continue;
        for (int32_t i = 0; i < l->nc; i++)
            out->streams[d * l->nc + i] = (uint8_t)snr_to_code(BFC_SNR_DELTA, snr[t][i] - snr_from_code(BFC_SNR_AVERAGE, out->snr[i]));
        d++;
    }
}
