/* The starting point's adapter.c, filled in. adapter_device.c has the whole-device operations. */
#include <string.h>

#include "bits.h"
#include "glue.h"

#define TWO_PI 6.283185307179586
#define WHOLE_TURN 4294967296.0
#define MAX_TURNS 1e15 /* beyond it a double holds no useful fraction of a turn */

const bfc_hello adapter_hello = {
    .name = "bfconform C firmware",
    .version = "1",
    .claims = {{.phy = BFC_VHT}, {.phy = BFC_HE}},
};

static subfields fields;

static double to_db(bfc_snr_kind kind, int32_t code) { return (double)snr_from_code(kind, code) / ONE_DB; }
static double to_radians(turn angle) { return angle * (TWO_PI / WHOLE_TURN); }

static turn to_turn(double radians)
{
    double turns = clamp(radians / TWO_PI, -MAX_TURNS, MAX_TURNS);
    return (turn)(int64_t)((turns - (double)(int64_t)turns) * WHOLE_TURN);
}

static const char *check_codes(const bfc_integers *codes, int bits)
{
    for (int32_t i = 0; i < codes->count; i++)
        if (!fits(codes->value[i], bits))
            return "a code does not fit its subfield";
    return NULL;
}

static bfc_result adapter_tones(const bfc_config *config, bfc_tones *out)
{
    REQUIRE_CLAIMED(config->phy);
    TRY(check_band(config));
    matrix_tones(config, out);
    return bfc_answer();
}

static bfc_result adapter_delta_tones(const bfc_config *config, bfc_tones *out)
{
    REQUIRE_CLAIMED(config->phy);
    TRY(check_band(config));
    delta_tones(config, out);
    return bfc_answer();
}

static bfc_result adapter_angle_order(const bfc_config *config, bfc_angle_order *out)
{
    REQUIRE_CLAIMED(config->phy);
    TRY(check_shape(config));
    angle_order(config, out);
    return bfc_answer();
}

static bfc_result adapter_snr_encode(bfc_phy phy, bfc_snr_kind kind, const bfc_reals *db, bfc_integers *out)
{
    REQUIRE_CLAIMED(phy);
    if (!snr_bits(phy, kind))
        return bfc_refuse("no such kind of SNR");
    for (; out->count < db->count; out->count++)
        out->value[out->count] = to_code(kind, db->value[out->count]);
    return bfc_answer();
}

static bfc_result adapter_snr_decode(bfc_phy phy, bfc_snr_kind kind, const bfc_integers *codes, bfc_reals *out)
{
    REQUIRE_CLAIMED(phy);
    if (!snr_bits(phy, kind))
        return bfc_refuse("no such kind of SNR");
    TRY(check_codes(codes, snr_bits(phy, kind)));
    for (; out->count < codes->count; out->count++)
        out->value[out->count] = to_db(kind, codes->value[out->count]);
    return bfc_answer();
}

static bfc_result adapter_angle_quantize(const bfc_config *config, const bfc_radians *angles, bfc_indices *out)
{
    codebook book;
    REQUIRE_CLAIMED(config->phy);
    TRY(find_codebook(config, &book));
    for (int32_t i = 0; i < angles->phi.count; i++)
        out->phi.value[out->phi.count++] = quantize_phi(book, to_turn(angles->phi.value[i]));
    for (int32_t i = 0; i < angles->psi.count; i++)
        out->psi.value[out->psi.count++] = quantize_psi(book, to_turn(clamp(angles->psi.value[i], 0, TWO_PI / 4)));
    return bfc_answer();
}

static bfc_result adapter_angle_dequantize(const bfc_config *config, const bfc_indices *angles, bfc_radians *out)
{
    codebook book;
    REQUIRE_CLAIMED(config->phy);
    TRY(find_codebook(config, &book));
    TRY(check_codes(&angles->phi, book.phi_bits));
    TRY(check_codes(&angles->psi, book.psi_bits));
    for (int32_t i = 0; i < angles->phi.count; i++)
        out->phi.value[out->phi.count++] = to_radians(phi_value(book, angles->phi.value[i]));
    for (int32_t i = 0; i < angles->psi.count; i++)
        out->psi.value[out->psi.count++] = to_radians(psi_value(book, angles->psi.value[i]));
    return bfc_answer();
}

static bfc_result adapter_compress(const bfc_config *config, const bfc_matrix *v, bfc_indices *out)
{
    codebook book;
    matrix fixed;
    REQUIRE_CLAIMED(config->phy);
    TRY(check_shape(config));
    TRY(find_codebook(config, &book));
    TRY(check_table(v->rows, v->columns, config->nr, config->nc));
    for (int32_t l = 0; l < v->rows; l++)
        for (int32_t i = 0; i < v->columns; i++)
            fixed.entry[l][i] = to_phasor(v->entry[l][i]);
    TRY(check_orthonormal(config, &fixed));
    compress(config, book, &fixed, fields.phi, fields.psi);
    for (int32_t i = 0; i < angle_pairs(config); i++) {
        out->phi.value[out->phi.count++] = fields.phi[i];
        out->psi.value[out->psi.count++] = fields.psi[i];
    }
    return bfc_answer();
}

static bfc_result adapter_decompress(const bfc_config *config, const bfc_indices *angles, bfc_matrix *out)
{
    codebook book;
    matrix fixed;
    REQUIRE_CLAIMED(config->phy);
    TRY(check_shape(config));
    TRY(find_codebook(config, &book));
    if (angles->phi.count != angle_pairs(config) || angles->psi.count != angle_pairs(config))
        return bfc_refuse("a list has the wrong length");
    TRY(check_codes(&angles->phi, book.phi_bits));
    TRY(check_codes(&angles->psi, book.psi_bits));
    for (int32_t i = 0; i < angle_pairs(config); i++) {
        fields.phi[i] = (int16_t)angles->phi.value[i];
        fields.psi[i] = (int16_t)angles->psi.value[i];
    }
    decompress(config, book, fields.phi, fields.psi, &fixed);
    out->rows = config->nr;
    out->columns = config->nc;
    for (int32_t l = 0; l < out->rows; l++)
        for (int32_t i = 0; i < out->columns; i++)
            out->entry[l][i] = to_complex(fixed.entry[l][i]);
    return bfc_answer();
}

static bfc_result adapter_size(const bfc_config *config, bfc_size *out)
{
    layout l;
    REQUIRE_CLAIMED(config->phy);
    TRY(lay_out(config, &l));
    *out = l.size;
    return bfc_answer();
}

static bfc_result adapter_encode(const bfc_config *config, const bfc_report *report, bfc_octets *out)
{
    layout l;
    REQUIRE_CLAIMED(config->phy);
    TRY(lay_out(config, &l));
    TRY(take_snrs(&l, &report->snr, &report->delta_snr, &fields));
    TRY(check_table(report->phi.rows, report->phi.columns, l.tones, l.pairs));
    TRY(check_table(report->psi.rows, report->psi.columns, l.tones, l.pairs));
    TRY(check_table(report->cqi.rows, report->cqi.columns, l.rus, l.nc));
    for (int32_t i = 0; i < l.rus * l.nc; i++)
        fields.streams[i] = (uint8_t)to_code(BFC_SNR_CQI, report->cqi.value[i]);
    memcpy(fields.phi, report->phi.value, sizeof fields.phi);
    memcpy(fields.psi, report->psi.value, sizeof fields.psi);
    TRY(encode_report(&l, &fields, out));
    return bfc_answer();
}

static bfc_result adapter_decode(const bfc_config *config, const bfc_octets *octets, bfc_report *out)
{
    layout l;
    REQUIRE_CLAIMED(config->phy);
    TRY(lay_out(config, &l));
    TRY(decode_report(&l, octets, &fields));
    out->snr.count = l.snrs;
    out->phi.rows = out->psi.rows = l.tones;
    out->phi.columns = out->psi.columns = l.pairs;
    out->delta_snr.rows = l.delta_tones;
    out->cqi.rows = l.rus;
    out->delta_snr.columns = out->cqi.columns = l.nc;
    for (int32_t i = 0; i < l.snrs; i++)
        out->snr.value[i] = to_db(BFC_SNR_AVERAGE, fields.snr[i]);
    for (int32_t i = 0; i < l.delta_tones * l.nc; i++)
        out->delta_snr.value[i] = to_db(BFC_SNR_DELTA, fields.streams[i]);
    for (int32_t i = 0; i < l.rus * l.nc; i++)
        out->cqi.value[i] = to_db(BFC_SNR_CQI, fields.streams[i]);
    memcpy(out->phi.value, fields.phi, sizeof fields.phi);
    memcpy(out->psi.value, fields.psi, sizeof fields.psi);
    return bfc_answer();
}

static bfc_result adapter_control_encode(const bfc_control *control, bfc_octets *out)
{
    REQUIRE_CLAIMED(control->config.phy);
    TRY(encode_control(control, out));
    return bfc_answer();
}

static bfc_result adapter_control_decode(bfc_phy phy, const bfc_octets *octets, bfc_control *out)
{
    REQUIRE_CLAIMED(phy);
    TRY(decode_control(phy, octets, out));
    return bfc_answer();
}

static bfc_result adapter_segment(bfc_phy phy, const bfc_octets *report, int32_t max_octets, bfc_segments *out)
{
    REQUIRE_CLAIMED(phy);
    TRY(segment(report, max_octets, out));
    return bfc_answer();
}

static bfc_result adapter_reassemble(bfc_phy phy, const bfc_segments *segments, bfc_octets *out)
{
    REQUIRE_CLAIMED(phy);
    TRY(reassemble(segments, out));
    return bfc_answer();
}

bfc_functions adapter_functions(void)
{
    return (bfc_functions){
        .tones = adapter_tones, .delta_tones = adapter_delta_tones, .angle_order = adapter_angle_order,
        .snr_encode = adapter_snr_encode, .snr_decode = adapter_snr_decode, .angle_quantize = adapter_angle_quantize,
        .angle_dequantize = adapter_angle_dequantize, .compress = adapter_compress, .decompress = adapter_decompress,
        .size = adapter_size, .encode = adapter_encode, .decode = adapter_decode, .control_encode = adapter_control_encode,
        .control_decode = adapter_control_decode, .segment = adapter_segment, .reassemble = adapter_reassemble,
        .sound = adapter_sound, .encode_v = adapter_encode_v, .decode_v = adapter_decode_v};
}
