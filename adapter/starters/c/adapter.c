/* Your adapter: the only file that you need to edit. protocol.h has the types.
 *
 * Fill in the functions that match the edges of your code, and leave the others. Only those that
 * are filled in are claimed. To fill one in, take TODO( ) off its name and give it a body, as
 * adapter_angle_order has. It returns one of
 *     bfc_answer()            after it has filled in *out
 *     bfc_refuse("why")       when the request is invalid: the suite sends such requests on purpose
 *     bfc_unsupported("why")  when you do not implement this: the case is skipped */
#include "protocol.h"

/* Declares a null pointer in place of the function. */
#define TODO(name) (*name)

/* Keep the PHYs that you implement. A claim can be narrowed by any member of bfc_claim:
 *     {.phy = BFC_VHT, .widths = "20 40 80", .shapes = "2x1 2x2 4x2", .no_refusals = true} */
const bfc_hello adapter_hello = {
    .name = "my-adapter",
    .version = "0.1",
    .claims = {{.phy = BFC_VHT}, {.phy = BFC_HE}, {.phy = BFC_EDMG}, {.phy = BFC_CMMG}, {.phy = BFC_EHT}},
};

/* ---- Whole devices. These get valid requests only. ---- */

/* A beamformee: from a channel to all that follows the MIMO Control field. For each of the
 * subcarriers, which are all that carry signal, h has a row of nr entries for each receive antenna.
 * The antennas receive h x, and noise of power 1. */
static bfc_result TODO(adapter_sound)(const bfc_config *config, const bfc_integers *subcarriers, const bfc_matrices *h, bfc_octets *out);

/* From a V for each subcarrier of the report, and the SNRs in dB, to the same octets. */
static bfc_result TODO(adapter_encode_v)(const bfc_config *config, const bfc_matrices *v, const bfc_reals *snr, const bfc_db_table *delta_snr, bfc_octets *out);

/* A beamformer: from those octets to a V for each subcarrier. out has its rows and columns set. */
static bfc_result TODO(adapter_decode_v)(const bfc_config *config, const bfc_octets *octets, bfc_matrices *out);

/* ---- Reports as angle indices, and the frame around them. ---- */

/* All that follows the MIMO Control field, before segmentation. */
static bfc_result TODO(adapter_encode)(const bfc_config *config, const bfc_report *report, bfc_octets *out);

/* The reverse of encode. Set the rows and columns of each table that the report has. */
static bfc_result TODO(adapter_decode)(const bfc_config *config, const bfc_octets *octets, bfc_report *out);

/* The MIMO Control field. */
static bfc_result TODO(adapter_control_encode)(const bfc_control *control, bfc_octets *out);

/* The reverse of control_encode. */
static bfc_result TODO(adapter_control_decode)(bfc_phy phy, const bfc_octets *octets, bfc_control *out);

/* The report cut into parts of at most max_octets, in sending order. */
static bfc_result TODO(adapter_segment)(bfc_phy phy, const bfc_octets *report, int32_t max_octets, bfc_segments *out);

/* The report that the segments make. They come in any order. */
static bfc_result TODO(adapter_reassemble)(bfc_phy phy, const bfc_segments *segments, bfc_octets *out);

/* ---- Small steps. ---- */

/* EXAMPLE: the angles of an nr x nc matrix in wire order. Call your own code here, or put it back to TODO. */
static bfc_result adapter_angle_order(const bfc_config *config, bfc_angle_order *out)
{
    int32_t nr = config->nr, nc = config->nc;
    if (nr < 2 || nr > (config->phy == BFC_CMMG ? 4 : 8) || nc < 1 || nc > nr)
        return bfc_refuse("the PHY has no matrix of this shape");
    if (nr > BFC_MAX_NR)
        return bfc_unsupported("nr is above BFC_MAX_NR");
    for (int32_t column = 1; column <= nc; column++) {
        for (int32_t row = column; row < nr; row++)
            out->angle[out->count++] = (bfc_angle){.psi = false, .row = row, .column = column};
        for (int32_t row = column + 1; row <= nr; row++)
            out->angle[out->count++] = (bfc_angle){.psi = true, .row = row, .column = column};
    }
    return bfc_answer();
}

/* The subcarriers of the feedback matrices, for the band of config. */
static bfc_result TODO(adapter_tones)(const bfc_config *config, bfc_tones *out);

/* The subcarriers of the MU Exclusive report. config->ng is Ng, not Ng'. */
static bfc_result TODO(adapter_delta_tones)(const bfc_config *config, bfc_tones *out);

/* The raw bits of each value's subfield, as an unsigned number. Values out of range saturate. */
static bfc_result TODO(adapter_snr_encode)(bfc_phy phy, bfc_snr_kind kind, const bfc_reals *db, bfc_integers *out);

/* The dB that each code stands for. */
static bfc_result TODO(adapter_snr_decode)(bfc_phy phy, bfc_snr_kind kind, const bfc_integers *codes, bfc_reals *out);

/* The index of each angle in the codebook of config. The lists have any length; phi is modulo 2 pi. */
static bfc_result TODO(adapter_angle_quantize)(const bfc_config *config, const bfc_radians *angles, bfc_indices *out);

/* The radians that each index stands for in the codebook of config. */
static bfc_result TODO(adapter_angle_dequantize)(const bfc_config *config, const bfc_indices *angles, bfc_radians *out);

/* The angle indices of a matrix whose columns are orthonormal and have any phase. */
static bfc_result TODO(adapter_compress)(const bfc_config *config, const bfc_matrix *v, bfc_indices *out);

/* The matrix of nr rows and nc columns that the indices stand for. */
static bfc_result TODO(adapter_decompress)(const bfc_config *config, const bfc_indices *angles, bfc_matrix *out);

/* The length of a report. */
static bfc_result TODO(adapter_size)(const bfc_config *config, bfc_size *out);

/* EDMG and CMMG: the values of Ng that a capability field allows, ascending. */
static bfc_result TODO(adapter_groupings)(bfc_phy phy, int32_t capability, bfc_integers *out);

/* Hands the functions above to the protocol. It needs no change. */
bfc_functions adapter_functions(void)
{
    return (bfc_functions){
        .sound = adapter_sound, .encode_v = adapter_encode_v, .decode_v = adapter_decode_v,
        .encode = adapter_encode, .decode = adapter_decode,
        .control_encode = adapter_control_encode, .control_decode = adapter_control_decode,
        .segment = adapter_segment, .reassemble = adapter_reassemble,
        .angle_order = adapter_angle_order, .tones = adapter_tones, .delta_tones = adapter_delta_tones,
        .snr_encode = adapter_snr_encode, .snr_decode = adapter_snr_decode,
        .angle_quantize = adapter_angle_quantize, .angle_dequantize = adapter_angle_dequantize,
        .compress = adapter_compress, .decompress = adapter_decompress,
        .size = adapter_size, .groupings = adapter_groupings};
}
