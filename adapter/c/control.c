/* The MIMO Control field: VHT 7.3.1.31, HE 9.4.1.64. */
#include "bits.h"
#include "feedback.h"

#define BITMAP_OCTETS 2 /* the Disallowed Subchannel Bitmap, and a zero octet */

enum { NC, NR, WIDTH, NG, CODEBOOK, FEEDBACK, REMAINING, FIRST, RESERVED, RU_START, RU_END, TOKEN, BITMAP, SUBFIELDS };

/* The widths of the subfields, in the order above, and the Ng of each code: 0 is reserved. */
static const struct {
    int32_t octets;
    int width[SUBFIELDS];
    int32_t ng[4];
} formats[] = {
    [BFC_VHT] = {3, {3, 3, 2, 2, 1, 1, 3, 1, 2, 0, 0, 6, 0}, {1, 2, 4}},
    [BFC_HE] = {5, {3, 3, 2, 1, 1, 2, 3, 1, 0, 7, 7, 6, 1}, {4, 16}},
};
static const bfc_feedback feedback_of_code[] = {BFC_SU, BFC_MU, BFC_CQI, BFC_FEEDBACK_OTHER};
static const bfc_width width_of_code[] = {BFC_WIDTH_20, BFC_WIDTH_40, BFC_WIDTH_80, BFC_WIDTH_160};

const char *encode_control(const bfc_control *control, bfc_octets *out)
{
    const bfc_config *c = &control->config;
    const char *why = check_config(c);
    if (why)
        return why;
    int32_t code[SUBFIELDS] = {
        [NC] = c->nc - 1, [NR] = c->nr - 1, [CODEBOOK] = c->codebook, [REMAINING] = control->remaining,
        [FIRST] = control->first, [RU_START] = c->ru_start, [RU_END] = c->ru_end, [TOKEN] = control->token,
        [BITMAP] = control->has_disallowed_subchannels};
    while (width_of_code[code[WIDTH]] != (c->width == BFC_WIDTH_80_80 ? BFC_WIDTH_160 : c->width))
        code[WIDTH]++;
    while (formats[c->phy].ng[code[NG]] != c->ng)
        code[NG]++;
    while (feedback_of_code[code[FEEDBACK]] != c->feedback)
        code[FEEDBACK]++;

    bit_writer w = {.octets = out->value};
    for (int i = 0; i < SUBFIELDS; i++)
        put_bits(&w, code[i], formats[c->phy].width[i]);
    out->count = formats[c->phy].octets;
    if (code[BITMAP]) {
        w.position = 8 * out->count;
        put_bits(&w, control->disallowed_subchannels, 8);
        out->count += BITMAP_OCTETS;
    }
    return w.overflow ? "a member does not fit its subfield" : NULL;
}

const char *decode_control(bfc_phy phy, const bfc_octets *in, bfc_control *out)
{
    int32_t code[SUBFIELDS], octets = formats[phy].octets;
    bit_reader r = {.octets = in->value};
    if (in->count < octets)
        return "the field is too short";
    for (int i = 0; i < SUBFIELDS; i++)
        code[i] = get_bits(&r, formats[phy].width[i]);
    if (code[BITMAP] && in->count < octets + BITMAP_OCTETS)
        return "the field is too short for its bitmap";
    *out = (bfc_control){
        .config = {.phy = phy, .width = width_of_code[code[WIDTH]], .ng = formats[phy].ng[code[NG]],
                   .ru_start = code[RU_START], .ru_end = code[RU_END], .nr = code[NR] + 1, .nc = code[NC] + 1,
                   .feedback = feedback_of_code[code[FEEDBACK]], .codebook = code[CODEBOOK]},
        .remaining = code[REMAINING], .first = code[FIRST], .token = code[TOKEN],
        .has_disallowed_subchannels = code[BITMAP], .disallowed_subchannels = code[BITMAP] ? in->value[octets] : 0};
    return check_config(&out->config);
}
