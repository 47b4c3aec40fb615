/* Your adapter: the only file that you need to edit. protocol.h has the types.
 *
 * Each function puts one operation to your implementation, and returns one of
 *     bfc_answer()            after it has filled in *out
 *     bfc_refuse("why")       when the request is invalid: the suite sends such requests on purpose
 *     bfc_unsupported("why")  when you do not implement this: the case is skipped
 *
 * Standard output carries the protocol. Print your own messages to stderr. */
#include "protocol.h"

/* Keep the PHYs that you implement. A claim can be narrowed:
 *     {.phy = BFC_VHT, .widths = "20 40 80", .max_nr = 4, .max_nc = 2} */
const bfc_hello adapter_hello = {
    .name = "my-adapter",
    .version = "0.1",
    .claims = {{.phy = BFC_VHT}, {.phy = BFC_HE}, {.phy = BFC_EDMG}, {.phy = BFC_CMMG}, {.phy = BFC_EHT}},
};

/* EXAMPLE: the angles of an nr x nc matrix in wire order. Replace it with a call to your own code. */
bfc_result adapter_angle_order(const bfc_config *config, bfc_angle_order *out)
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
bfc_result adapter_tones(const bfc_config *config, bfc_tones *out)
{
    (void)config, (void)out;
    return bfc_unsupported("TODO: adapter_tones");
}

/* The subcarriers of the MU Exclusive report. config->ng is Ng, not Ng'. */
bfc_result adapter_delta_tones(const bfc_config *config, bfc_tones *out)
{
    (void)config, (void)out;
    return bfc_unsupported("TODO: adapter_delta_tones");
}

/* The raw bits of each value's subfield, as an unsigned number. Values out of range saturate. */
bfc_result adapter_snr_encode(bfc_phy phy, bfc_snr_kind kind, const bfc_reals *db, bfc_integers *out)
{
    (void)phy, (void)kind, (void)db, (void)out;
    return bfc_unsupported("TODO: adapter_snr_encode");
}

/* The dB that each code stands for. */
bfc_result adapter_snr_decode(bfc_phy phy, bfc_snr_kind kind, const bfc_integers *codes, bfc_reals *out)
{
    (void)phy, (void)kind, (void)codes, (void)out;
    return bfc_unsupported("TODO: adapter_snr_decode");
}

/* The index of each angle in the codebook of config. The lists have any length; phi is modulo 2 pi. */
bfc_result adapter_angle_quantize(const bfc_config *config, const bfc_radians *angles, bfc_indices *out)
{
    (void)config, (void)angles, (void)out;
    return bfc_unsupported("TODO: adapter_angle_quantize");
}

/* The radians that each index stands for in the codebook of config. */
bfc_result adapter_angle_dequantize(const bfc_config *config, const bfc_indices *angles, bfc_radians *out)
{
    (void)config, (void)angles, (void)out;
    return bfc_unsupported("TODO: adapter_angle_dequantize");
}

/* The angle indices of a matrix whose columns are orthonormal and have any phase. */
bfc_result adapter_compress(const bfc_config *config, const bfc_matrix *v, bfc_indices *out)
{
    (void)config, (void)v, (void)out;
    return bfc_unsupported("TODO: adapter_compress");
}

/* The matrix of nr rows and nc columns that the indices stand for. */
bfc_result adapter_decompress(const bfc_config *config, const bfc_indices *angles, bfc_matrix *out)
{
    (void)config, (void)angles, (void)out;
    return bfc_unsupported("TODO: adapter_decompress");
}

/* The length of a report. */
bfc_result adapter_size(const bfc_config *config, bfc_size *out)
{
    (void)config, (void)out;
    return bfc_unsupported("TODO: adapter_size");
}

/* All that follows the MIMO Control field, before segmentation. */
bfc_result adapter_encode(const bfc_config *config, const bfc_report *report, bfc_octets *out)
{
    (void)config, (void)report, (void)out;
    return bfc_unsupported("TODO: adapter_encode");
}

/* The reverse of encode. Set the rows and columns of each table that the report has. */
bfc_result adapter_decode(const bfc_config *config, const bfc_octets *octets, bfc_report *out)
{
    (void)config, (void)octets, (void)out;
    return bfc_unsupported("TODO: adapter_decode");
}

/* The MIMO Control field. */
bfc_result adapter_control_encode(const bfc_control *control, bfc_octets *out)
{
    (void)control, (void)out;
    return bfc_unsupported("TODO: adapter_control_encode");
}

/* The reverse of control_encode. */
bfc_result adapter_control_decode(bfc_phy phy, const bfc_octets *octets, bfc_control *out)
{
    (void)phy, (void)octets, (void)out;
    return bfc_unsupported("TODO: adapter_control_decode");
}

/* The report cut into parts of at most max_octets, in sending order. */
bfc_result adapter_segment(bfc_phy phy, const bfc_octets *report, int32_t max_octets, bfc_segments *out)
{
    (void)phy, (void)report, (void)max_octets, (void)out;
    return bfc_unsupported("TODO: adapter_segment");
}

/* The report that the segments make. They come in any order. */
bfc_result adapter_reassemble(bfc_phy phy, const bfc_segments *segments, bfc_octets *out)
{
    (void)phy, (void)segments, (void)out;
    return bfc_unsupported("TODO: adapter_reassemble");
}

/* EDMG and CMMG: the values of Ng that a capability field allows, ascending. */
bfc_result adapter_groupings(bfc_phy phy, int32_t capability, bfc_integers *out)
{
    (void)phy, (void)capability, (void)out;
    return bfc_unsupported("TODO: adapter_groupings");
}
