/* The Compressed Beamforming, MU Exclusive and CQI reports. */
#include "bits.h"
#include "feedback.h"

#define AVERAGE_BITS snr_bits(BFC_HE, BFC_SNR_AVERAGE)
#define DELTA_BITS snr_bits(BFC_HE, BFC_SNR_DELTA)
#define CQI_BITS snr_bits(BFC_HE, BFC_SNR_CQI)

const char *check_config(const bfc_config *c)
{
    codebook book;
    const char *why = check_band(c);
    if (why)
        return why;
    if (c->feedback == BFC_CQI && c->phy == BFC_HE) { /* no matrix, so Nr does not bound Nc */
        bool valid = c->nr >= 1 && c->nr <= MAX_NR && c->nc >= 1 && c->nc <= MAX_NR && fits(c->codebook, 1);
        return valid ? NULL : "Nr, Nc or the codebook does not fit its subfield";
    }
    why = check_shape(c);
    return why ? why : find_codebook(c, &book);
}

const char *lay_out(const bfc_config *c, layout *l)
{
    const char *why = check_config(c);
    if (why)
        return why;
    *l = (layout){.nc = c->nc};
    if (c->feedback == BFC_CQI) {
        l->rus = c->ru_end - c->ru_start + 1;
    } else {
        l->snrs = c->nc;
        l->tones = matrix_tones(c, NULL);
        l->pairs = angle_pairs(c);
        l->delta_tones = c->feedback == BFC_MU ? delta_tones(c, NULL) : 0;
        find_codebook(c, &l->book);
        angle_order(c, &l->order);
    }
    l->size.report_bits = l->snrs * AVERAGE_BITS + l->tones * l->pairs * (l->book.phi_bits + l->book.psi_bits) +
                          l->rus * l->nc * CQI_BITS;
    l->size.mu_exclusive_bits = l->delta_tones * l->nc * DELTA_BITS;
    l->size.octets = octets_for(l->size.report_bits) + octets_for(l->size.mu_exclusive_bits);
    return NULL;
}

const char *encode_report(const layout *l, const subfields *in, bfc_octets *out)
{
    bit_writer w = {.octets = out->value};
    const int16_t *phi = in->phi, *psi = in->psi;
    for (int32_t i = 0; i < l->snrs; i++)
        put_bits(&w, in->snr[i], AVERAGE_BITS);
    for (int32_t tone = 0; tone < l->tones; tone++) {
        for (int32_t i = 0; i < l->order.count; i++) {
            if (l->order.angle[i].psi)
                put_bits(&w, *psi++, l->book.psi_bits);
            else
                put_bits(&w, *phi++, l->book.phi_bits);
        }
    }
    w.position = 8 * octets_for(w.position);
    for (int32_t i = 0; i < (l->delta_tones + l->rus) * l->nc; i++)
        put_bits(&w, in->streams[i], l->rus ? CQI_BITS : DELTA_BITS);
    out->count = octets_for(w.position);
    return w.overflow ? "an angle index does not fit its subfield" : NULL;
}

const char *decode_report(const layout *l, const bfc_octets *in, subfields *out)
{
    bit_reader r = {.octets = in->value};
    int16_t *phi = out->phi, *psi = out->psi;
    if (in->count < l->size.octets)
        return "the report is too short";
    for (int32_t i = 0; i < l->snrs; i++)
        out->snr[i] = (uint8_t)get_bits(&r, AVERAGE_BITS);
    for (int32_t tone = 0; tone < l->tones; tone++) {
        for (int32_t i = 0; i < l->order.count; i++) {
            if (l->order.angle[i].psi)
                *psi++ = (int16_t)get_bits(&r, l->book.psi_bits);
            else
                *phi++ = (int16_t)get_bits(&r, l->book.phi_bits);
        }
    }
    r.position = 8 * octets_for(r.position);
    for (int32_t i = 0; i < (l->delta_tones + l->rus) * l->nc; i++)
        out->streams[i] = (uint8_t)get_bits(&r, l->rus ? CQI_BITS : DELTA_BITS);
    return NULL;
}
