/* What adapter.c and adapter_device.c share. The protocol's doubles become fixed point in these
 * three files, and no other file of this folder has any. */
#ifndef GLUE_H
#define GLUE_H

#include "feedback.h"

#define MAX_DB 1000.0 /* past every subfield's range, and well within int32_t */

/* Leaves the function if the firmware refuses. */
#define TRY(call)                   \
    do {                            \
        const char *why = (call);   \
        if (why)                    \
            return bfc_refuse(why); \
    } while (0)

#define REQUIRE_CLAIMED(phy)                           \
    do {                                               \
        if ((phy) != BFC_VHT && (phy) != BFC_HE)       \
            return bfc_unsupported("only VHT and HE"); \
    } while (0)

static inline double clamp(double x, double low, double high) { return x < low ? low : x > high ? high : x; }
static inline int32_t to_code(bfc_snr_kind kind, double db) { return snr_to_code(kind, (int32_t)(clamp(db, -MAX_DB, MAX_DB) * ONE_DB)); }
static inline phasor to_phasor(bfc_complex z) { return (phasor){(int32_t)(clamp(z.re, -1, 1) * ONE), (int32_t)(clamp(z.im, -1, 1) * ONE)}; }
static inline bfc_complex to_complex(phasor z) { return (bfc_complex){(double)z.re / ONE, (double)z.im / ONE}; }

static inline const char *check_table(int32_t rows, int32_t columns, int32_t want_rows, int32_t want_columns)
{
    return rows == want_rows && (rows == 0 || columns == want_columns) ? NULL : "a list has the wrong length";
}

/* Codes the average and delta SNRs of a report. */
static inline const char *take_snrs(const layout *l, const bfc_reals *snr, const bfc_db_table *delta_snr, subfields *out)
{
    const char *why = check_table(1, snr->count, 1, l->snrs);
    if (why || (why = check_table(delta_snr->rows, delta_snr->columns, l->delta_tones, l->nc)))
        return why;
    for (int32_t i = 0; i < l->snrs; i++)
        out->snr[i] = (uint8_t)to_code(BFC_SNR_AVERAGE, snr->value[i]);
    for (int32_t i = 0; i < l->delta_tones * l->nc; i++)
        out->streams[i] = (uint8_t)to_code(BFC_SNR_DELTA, delta_snr->value[i]);
    return NULL;
}

bfc_result adapter_sound(const bfc_config *config, const bfc_integers *subcarriers, const bfc_matrices *h, bfc_octets *out);
bfc_result adapter_encode_v(const bfc_config *config, const bfc_matrices *v, const bfc_reals *snr, const bfc_db_table *delta_snr, bfc_octets *out);
bfc_result adapter_decode_v(const bfc_config *config, const bfc_octets *octets, bfc_matrices *out);

#endif
