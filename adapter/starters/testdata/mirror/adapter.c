/* Gives back what it was given, to show that the protocol code loses nothing on the way. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "protocol.h"

const bfc_hello adapter_hello = {"a \"mirror\"\n", "1", {
    {.phy = BFC_VHT, .ops = "tones size", .widths = "20 80+80", .ng = "1, 2", .feedback = "su", .codebooks = "0", .max_nr = 4, .max_nc = 2,
     .shapes = "2x1 4x2", .full_band = true, .omits = "snr delta_snr", .no_refusals = true},
    {.phy = BFC_EHT}}};

static bfc_matrix kept_v;
static bfc_matrices kept_matrices;
static bfc_report kept_report;
static bfc_control kept_control;

static bfc_result to_quarters(const bfc_reals *in, bfc_integers *out)
{
    for (; out->count < in->count; out->count++)
        out->value[out->count] = fabs(in->value[out->count]) < 1e8 ? (int32_t)(4 * in->value[out->count]) : 0;
    return bfc_answer();
}

static bfc_result from_quarters(const bfc_integers *in, bfc_reals *out)
{
    for (; out->count < in->count; out->count++)
        out->value[out->count] = in->value[out->count] == 666 ? NAN : in->value[out->count] / 4.0;
    return bfc_answer();
}

bfc_result adapter_tones(const bfc_config *c, bfc_tones *out)
{
    printf("this must not reach the replies");
    (void)getchar();
    *out = (bfc_tones){4, {c->ng, c->ru_start, c->ru_end, c->partial_bw}, {false, false, true, true}};
    return bfc_answer();
}

bfc_result adapter_delta_tones(const bfc_config *c, bfc_tones *out) { *out = (bfc_tones){1, {-c->ng}, {false}}; return bfc_answer(); }
bfc_result adapter_angle_order(const bfc_config *c, bfc_angle_order *out)
{
    *out = (bfc_angle_order){1, {{true, c->nr, c->nc}}};
    return c->nr >= 2 && c->nr <= 9 ? bfc_answer() : bfc_refuse("no");
}

bfc_result adapter_snr_encode(bfc_phy phy, bfc_snr_kind kind, const bfc_reals *db, bfc_integers *out)
{
    return phy == BFC_HE && kind == BFC_SNR_CQI ? to_quarters(db, out) : bfc_refuse("no");
}

bfc_result adapter_snr_decode(bfc_phy phy, bfc_snr_kind kind, const bfc_integers *codes, bfc_reals *out)
{
    return phy == BFC_VHT && kind == BFC_SNR_DELTA ? from_quarters(codes, out) : bfc_unsupported("no");
}

bfc_result adapter_angle_quantize(const bfc_config *c, const bfc_radians *in, bfc_indices *out)
{
    to_quarters(&in->phi, &out->phi);
    return c->codebook ? to_quarters(&in->psi, &out->psi) : bfc_refuse("no");
}

bfc_result adapter_angle_dequantize(const bfc_config *c, const bfc_indices *in, bfc_radians *out)
{
    from_quarters(&in->phi, &out->phi);
    return c->codebook ? from_quarters(&in->psi, &out->psi) : bfc_refuse("no");
}

bfc_result adapter_compress(const bfc_config *c, const bfc_matrix *v, bfc_indices *out)
{
    kept_v = *v;
    out->phi.value[out->phi.count++] = c->nr;
    out->psi.value[out->psi.count++] = c->nc;
    return bfc_answer();
}

bfc_result adapter_decompress(const bfc_config *c, const bfc_indices *in, bfc_matrix *out)
{
    *out = kept_v;
    return in->phi.value[0] == c->nr && in->psi.value[0] == c->nc ? bfc_answer() : bfc_refuse("no");
}

bfc_result adapter_size(const bfc_config *c, bfc_size *out) { *out = (bfc_size){c->nr, c->nc, c->matrices}; return bfc_answer(); }

bfc_result adapter_encode(const bfc_config *c, const bfc_report *report, bfc_octets *out)
{
    kept_report = *report;
    out->value[out->count++] = (uint8_t)c->nr;
    return bfc_answer();
}

bfc_result adapter_decode(const bfc_config *c, const bfc_octets *in, bfc_report *out)
{
    *out = kept_report;
    return in->count && in->value[in->count - 1] == c->nr ? bfc_answer() : bfc_refuse("no");
}

bfc_result adapter_control_encode(const bfc_control *control, bfc_octets *out)
{
    kept_control = *control;
    out->value[out->count++] = (uint8_t)control->config.nr;
    return bfc_answer();
}

bfc_result adapter_control_decode(bfc_phy phy, const bfc_octets *in, bfc_control *out)
{
    *out = kept_control;
    return phy == out->config.phy && in->value[0] == out->config.nr ? bfc_answer() : bfc_refuse("no");
}

bfc_result adapter_segment(bfc_phy phy, const bfc_octets *in, int32_t max_octets, bfc_segments *out)
{
    (void)phy;
    if (max_octets < 0 || max_octets > in->count)
        return bfc_refuse("no");
    *out = (bfc_segments){2, {{1, true, in->value, max_octets}, {0, false, in->value + max_octets, in->count - max_octets}}};
    return bfc_answer();
}

bfc_result adapter_reassemble(bfc_phy phy, const bfc_segments *in, bfc_octets *out)
{
    (void)phy;
    for (const bfc_segment *s = in->segment; s < in->segment + in->count; s++) {
        out->value[out->count++] = (uint8_t)((s->remaining & 15) << 4 | s->first);
        memcpy(out->value + out->count, s->octets, (size_t)s->length);
        out->count += s->length;
    }
    return bfc_answer();
}

bfc_result adapter_groupings(bfc_phy phy, int32_t capability, bfc_integers *out)
{
    (void)phy;
    out->value[out->count++] = capability;
    if (capability == 666)
        out->count = -1;
    return bfc_answer();
}

bfc_result adapter_sound(const bfc_config *c, const bfc_integers *subcarriers, const bfc_matrices *h, bfc_octets *out)
{
    kept_matrices = *h;
    out->value[out->count++] = (uint8_t)c->nr;
    out->value[out->count++] = (uint8_t)subcarriers->value[h->count - 1];
    return bfc_answer();
}

bfc_result adapter_encode_v(const bfc_config *c, const bfc_matrices *v, const bfc_reals *snr, const bfc_db_table *delta_snr, bfc_octets *out)
{
    kept_matrices = *v;
    kept_report = (bfc_report){.snr = *snr, .delta_snr = *delta_snr};
    out->value[out->count++] = (uint8_t)c->nr;
    return bfc_answer();
}

bfc_result adapter_decode_v(const bfc_config *c, const bfc_octets *in, bfc_matrices *out)
{
    if (!in->count || in->value[0] != c->nr || out->rows != c->nr || out->columns != c->nc)
        return bfc_refuse("no");
    *out = kept_matrices;
    return bfc_answer();
}

bfc_functions adapter_functions(void)
{
    return (bfc_functions){
        adapter_sound, adapter_encode_v, adapter_decode_v, adapter_encode, adapter_decode, adapter_control_encode,
        adapter_control_decode, adapter_segment, adapter_reassemble, adapter_angle_order, adapter_tones, adapter_delta_tones,
        adapter_snr_encode, adapter_snr_decode, adapter_angle_quantize, adapter_angle_dequantize, adapter_compress,
        adapter_decompress, adapter_size, adapter_groupings};
}
