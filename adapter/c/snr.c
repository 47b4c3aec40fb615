/* The three SNR subfields. Each is two's complement, and saturates. */
#include "feedback.h"

#define LOG_BITS 10     /* of a logarithm's fraction */
#define DOUBLING_DB 771 /* 3.01 dB */

static const struct {
    int bits;
    int32_t step, offset;
} formats[] = {
    [BFC_SNR_AVERAGE] = {8, ONE_DB / 4, 22 * ONE_DB},
    [BFC_SNR_DELTA] = {4, ONE_DB, 0},
    [BFC_SNR_CQI] = {6, ONE_DB, 22 * ONE_DB},
};

int snr_bits(bfc_phy phy, bfc_snr_kind kind) { return kind == BFC_SNR_CQI && phy != BFC_HE ? 0 : formats[kind].bits; }

int32_t snr_to_code(bfc_snr_kind kind, int32_t db)
{
    int32_t half = 1 << (formats[kind].bits - 1), step = formats[kind].step;
    int32_t lowest = formats[kind].offset - half * step, highest = lowest + (2 * half - 1) * step;
    db = db < lowest ? lowest : db > highest ? highest : db;
    /* Steps above the lowest value are two's complement with the sign bit inverted. */
    return (db - lowest + step / 2) / step ^ half;
}

int32_t snr_from_code(bfc_snr_kind kind, int32_t code)
{
    int32_t half = 1 << (formats[kind].bits - 1);
    return formats[kind].offset + ((code ^ half) - half) * formats[kind].step;
}

/* log2, a bit at a time: squaring a number from 1 to 2 doubles its logarithm. */
int32_t power_to_db(int64_t power, int32_t exponent)
{
    uint64_t x = power > 0 ? (uint64_t)power : 1;
    int32_t doublings = exponent + 30;
    for (; x >> 31; x >>= 1)
        doublings++;
    for (; !(x >> 30); x <<= 1)
        doublings--;
    for (int bit = 0; bit < LOG_BITS; bit++) {
        x = x * x >> 30;
        doublings = 2 * doublings + (int32_t)(x >> 31);
        x >>= x >> 31;
    }
    return doublings * DOUBLING_DB / (1 << LOG_BITS);
}
