/* The whole-device operations of the starting point's adapter.c. */
#include "glue.h"

#define MAX_EXPONENT 24 /* either way; past every SNR that a report can hold */

static subfields fields;

static const char *lay_out_matrices(const bfc_config *config, layout *l)
{
    return config->feedback == BFC_CQI ? "a CQI report has no matrices" : lay_out(config, l);
}

static double larger_size(double size, double x) { return x > size ? x : -x > size ? -x : size; }
static int16_t to_sample(double x) { return (int16_t)clamp(x + (x < 0 ? -0.5 : 0.5), -INT16_MAX, INT16_MAX); }

/* Stands for the radio: one gain for the whole band brings the largest sample close to full scale. */
static void estimate_channel(const bfc_integers *subcarriers, const bfc_matrices *h, channel *out)
{
    int32_t entries = h->count * h->rows * h->columns;
    double peak = 0, gain = 1 << MAX_EXPONENT;
    for (int32_t i = 0; i < entries; i++)
        peak = larger_size(larger_size(peak, h->entry[i].re), h->entry[i].im);
    for (out->exponent = -MAX_EXPONENT; peak * gain > INT16_MAX && out->exponent < MAX_EXPONENT; out->exponent++)
        gain /= 2;
    out->count = h->count;
    out->antennas = h->rows;
    for (int32_t k = 0; k < h->count; k++)
        out->index[k] = (int16_t)clamp(subcarriers->value[k], -INT16_MAX, INT16_MAX);
    for (int32_t i = 0; i < entries; i++)
        out->h[i] = (sample){to_sample(h->entry[i].re * gain), to_sample(h->entry[i].im * gain)};
}

bfc_result adapter_sound(const bfc_config *config, const bfc_integers *subcarriers, const bfc_matrices *h, bfc_octets *out)
{
    static channel estimate;
    layout l;
    REQUIRE_CLAIMED(config->phy);
    TRY(lay_out_matrices(config, &l));
    if (h->count > MAX_SUBCARRIERS || h->rows > MAX_NR)
        return bfc_unsupported("more subcarriers or receive antennas than the radio has");
    estimate_channel(subcarriers, h, &estimate);
    sound(config, &l, &estimate, &fields);
    TRY(encode_report(&l, &fields, out));
    return bfc_answer();
}

bfc_result adapter_encode_v(const bfc_config *config, const bfc_matrices *v, const bfc_reals *snr, const bfc_db_table *delta_snr, bfc_octets *out)
{
    layout l;
    matrix fixed;
    REQUIRE_CLAIMED(config->phy);
    TRY(lay_out_matrices(config, &l));
    TRY(check_table(1, v->count, 1, l.tones));
    TRY(take_snrs(&l, snr, delta_snr, &fields));
    for (int32_t k = 0; k < l.tones; k++) {
        for (int32_t row = 0; row < v->rows; row++)
            for (int32_t column = 0; column < v->columns; column++)
                fixed.entry[row][column] = to_phasor(BFC_ENTRY(v, k, row, column));
        TRY(check_orthonormal(config, &fixed));
        compress(config, l.book, &fixed, fields.phi + k * l.pairs, fields.psi + k * l.pairs);
    }
    TRY(encode_report(&l, &fields, out));
    return bfc_answer();
}

bfc_result adapter_decode_v(const bfc_config *config, const bfc_octets *octets, bfc_matrices *out)
{
    layout l;
    matrix fixed;
    REQUIRE_CLAIMED(config->phy);
    TRY(lay_out_matrices(config, &l));
    TRY(decode_report(&l, octets, &fields));
    out->count = l.tones;
    for (int32_t k = 0; k < l.tones; k++) {
        decompress(config, l.book, fields.phi + k * l.pairs, fields.psi + k * l.pairs, &fixed);
        for (int32_t row = 0; row < out->rows; row++)
            for (int32_t column = 0; column < out->columns; column++)
                BFC_ENTRY(out, k, row, column) = to_complex(fixed.entry[row][column]);
    }
    return bfc_answer();
}
