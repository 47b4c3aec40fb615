/* For each operation: what it requires, its call in adapter.c, and the members of its answer. */
#include <string.h>

#include "message.h"

#define RANGE (BIT(M_RU_START) | BIT(M_RU_END) | BIT(M_PARTIAL_BW))
#define BAND (BIT(M_WIDTH) | BIT(M_NG))
#define SHAPE (BIT(M_NR) | BIT(M_NC))
#define CODEBOOK (BIT(M_FEEDBACK) | BIT(M_CODEBOOK))
#define CONFIG (BAND | SHAPE | CODEBOOK)
#define SOUNDING (BIT(M_REMAINING) | BIT(M_FIRST) | BIT(M_TOKEN))

/* What each operation requires of every PHY. Lists are never required: an absent one is empty. */
static const struct {
    const char *name;
    bfc_members required;
} operations[UNKNOWN] = {
    [HELLO] = {"hello", 0},
    [TONES] = {"tones", BAND},
    [DELTA_TONES] = {"delta_tones", BAND},
    [ANGLE_ORDER] = {"angle_order", SHAPE},
    [SNR_ENCODE] = {"snr_encode", BIT(M_KIND)},
    [SNR_DECODE] = {"snr_decode", BIT(M_KIND)},
    [ANGLE_QUANTIZE] = {"angle_quantize", CODEBOOK},
    [ANGLE_DEQUANTIZE] = {"angle_dequantize", CODEBOOK},
    [COMPRESS] = {"compress", SHAPE | CODEBOOK},
    [DECOMPRESS] = {"decompress", SHAPE | CODEBOOK},
    [SIZE] = {"size", CONFIG},
    [ENCODE] = {"encode", CONFIG},
    [DECODE] = {"decode", CONFIG | BIT(M_HEX)},
    [CONTROL_ENCODE] = {"control_encode", CONFIG},
    [CONTROL_DECODE] = {"control_decode", BIT(M_HEX)},
    [SEGMENT] = {"segment", BIT(M_HEX) | BIT(M_MAX_OCTETS)},
    [REASSEMBLE] = {"reassemble", 0},
    [GROUPINGS] = {"groupings", BIT(M_CAPABILITY)},
    [SOUND] = {"sound", CONFIG},
    [ENCODE_V] = {"encode_v", CONFIG},
    [DECODE_V] = {"decode_v", CONFIG | BIT(M_HEX)},
};

/* What each PHY's MIMO Control field holds besides CONFIG. */
static const bfc_members own_members[] = {
    [BFC_VHT] = SOUNDING,
    [BFC_HE] = SOUNDING | BIT(M_RU_START) | BIT(M_RU_END),
    [BFC_EDMG] = BIT(M_INITIATOR) | BIT(M_FBCK_TYPE) | BIT(M_COMPRESSED) | BIT(M_MATRICES),
    [BFC_CMMG] = BIT(M_REMAINING) | BIT(M_TIMESTAMP),
    [BFC_EHT] = SOUNDING | BIT(M_PARTIAL_BW),
};

bool bfc_is_filled_in(operation op)
{
    const bfc_functions user = adapter_functions();
    const bool filled_in[UNKNOWN] = {
        [HELLO] = true, [TONES] = user.tones, [DELTA_TONES] = user.delta_tones, [ANGLE_ORDER] = user.angle_order,
        [SNR_ENCODE] = user.snr_encode, [SNR_DECODE] = user.snr_decode, [ANGLE_QUANTIZE] = user.angle_quantize,
        [ANGLE_DEQUANTIZE] = user.angle_dequantize, [COMPRESS] = user.compress, [DECOMPRESS] = user.decompress,
        [SIZE] = user.size, [ENCODE] = user.encode, [DECODE] = user.decode, [CONTROL_ENCODE] = user.control_encode,
        [CONTROL_DECODE] = user.control_decode, [SEGMENT] = user.segment, [REASSEMBLE] = user.reassemble,
        [GROUPINGS] = user.groupings, [SOUND] = user.sound, [ENCODE_V] = user.encode_v, [DECODE_V] = user.decode_v};
    return filled_in[op];
}

static void write_hello(void)
{
    char names[UNKNOWN * MAX_WORD] = "";
    for (int op = HELLO + 1; op < UNKNOWN; op++)
        if (bfc_is_filled_in((operation)op))
            strcat(strcat(names, " "), operations[op].name);
    bfc_write_hello(&adapter_hello, names);
}

const char *bfc_operation_name(operation op) { return operations[op].name; }

operation bfc_find_operation(const char *name)
{
    int op = 0;
    while (op < UNKNOWN && strcmp(name, operations[op].name) != 0)
        op++;
    return (operation)op;
}

bfc_members bfc_required_members(operation op, const bfc_config *c)
{
    bfc_members required = operations[op].required, own = own_members[c->phy];
    if (op == CONTROL_ENCODE)
        required |= own;
    if (required & BAND)
        required |= own & RANGE;
    if ((op == SIZE || op == DECODE) && c->ng == 0)
        required |= own & BIT(M_MATRICES);
    return required;
}

#define ZEROED(out) memset(&(out), 0, sizeof(out))

static bfc_matrices *no_matrices_yet(const bfc_config *c, bfc_matrices *out)
{
    ZEROED(*out);
    out->rows = c->nr;
    out->columns = c->nc;
    return out;
}

bfc_result bfc_call(operation op, bfc_message *m)
{
    const bfc_config *c = &m->control.config;
    const bfc_functions user = adapter_functions();
    bfc_phy phy = c->phy;
    switch (op) {
    case TONES: return user.tones(c, ZEROED(m->report.tones));
    case DELTA_TONES: return user.delta_tones(c, ZEROED(m->report.tones));
    case ANGLE_ORDER: return user.angle_order(c, ZEROED(m->order));
    case SNR_ENCODE: return user.snr_encode(phy, m->kind, &m->db, ZEROED(m->integers));
    case SNR_DECODE: return user.snr_decode(phy, m->kind, &m->integers, ZEROED(m->db));
    case ANGLE_QUANTIZE: return user.angle_quantize(c, &m->radians, ZEROED(m->indices));
    case ANGLE_DEQUANTIZE: return user.angle_dequantize(c, &m->indices, ZEROED(m->radians));
    case COMPRESS: return user.compress(c, &m->v, ZEROED(m->indices));
    case DECOMPRESS: return user.decompress(c, &m->indices, ZEROED(m->v));
    case SIZE: return user.size(c, ZEROED(m->size));
    case ENCODE: return user.encode(c, &m->report, ZEROED(m->octets));
    case DECODE: return user.decode(c, &m->octets, ZEROED(m->report));
    case CONTROL_ENCODE: return user.control_encode(&m->control, ZEROED(m->octets));
    case CONTROL_DECODE: return user.control_decode(phy, &m->octets, ZEROED(m->control));
    case SEGMENT: return user.segment(phy, &m->octets, m->max_octets, ZEROED(m->segments));
    case REASSEMBLE: return user.reassemble(phy, &m->segments, ZEROED(m->octets));
    case GROUPINGS: return user.groupings(phy, m->capability, ZEROED(m->integers));
    case SOUND: return user.sound(c, &m->integers, &m->matrices, ZEROED(m->octets));
    case ENCODE_V: return user.encode_v(c, &m->matrices, &m->report.snr, &m->report.delta_snr, ZEROED(m->octets));
    case DECODE_V: return user.decode_v(c, &m->octets, no_matrices_yet(c, &m->matrices));
    default: return bfc_answer();
    }
}

void bfc_write_out(operation op, const bfc_config *asked, const bfc_message *m)
{
    switch (op) {
    case TONES:
    case DELTA_TONES: bfc_write_tones(&m->report.tones, asked->width == BFC_WIDTH_80_80); break;
    case ANGLE_ORDER: bfc_write_angle_order(&m->order); break;
    case SNR_ENCODE: bfc_write_integers(M_CODES, &m->integers); break;
    case SNR_DECODE: bfc_write_reals(M_DB, &m->db); break;
    case ANGLE_QUANTIZE:
    case COMPRESS:
        bfc_write_integers(M_PHI, &m->indices.phi);
        bfc_write_integers(M_PSI, &m->indices.psi);
        break;
    case ANGLE_DEQUANTIZE:
        bfc_write_reals(M_PHI, &m->radians.phi);
        bfc_write_reals(M_PSI, &m->radians.psi);
        break;
    case DECOMPRESS: bfc_write_matrix(&m->v); break;
    case DECODE_V: bfc_write_matrices(&m->matrices); break;
    case SIZE: bfc_write_size(&m->size); break;
    case SOUND:
    case ENCODE_V:
    case ENCODE:
    case CONTROL_ENCODE:
    case REASSEMBLE: bfc_write_octets(&m->octets); break;
    case DECODE: bfc_write_report(&m->report); break;
    case CONTROL_DECODE: bfc_write_control(&m->control, CONFIG | own_members[asked->phy]); break;
    case SEGMENT: bfc_write_segments(&m->segments, own_members[asked->phy] & BIT(M_FIRST)); break;
    case GROUPINGS: bfc_write_integers(M_NG, &m->integers); break;
    default: write_hello();
    }
}
