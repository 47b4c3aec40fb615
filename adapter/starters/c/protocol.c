/* The loop: read a request, call its function in adapter.c, write the reply. */
#include <string.h>

#include "json.h"
#include "message.h"

typedef enum {
    HELLO, TONES, DELTA_TONES, ANGLE_ORDER, SNR_ENCODE, SNR_DECODE, ANGLE_QUANTIZE, ANGLE_DEQUANTIZE,
    COMPRESS, DECOMPRESS, SIZE, ENCODE, DECODE, CONTROL_ENCODE, CONTROL_DECODE, SEGMENT, REASSEMBLE,
    GROUPINGS, UNKNOWN
} operation;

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
};

/* What each PHY's MIMO Control field holds besides CONFIG. */
static const bfc_members own_members[] = {
    [BFC_VHT] = SOUNDING,
    [BFC_HE] = SOUNDING | BIT(M_RU_START) | BIT(M_RU_END),
    [BFC_EDMG] = BIT(M_INITIATOR) | BIT(M_FBCK_TYPE) | BIT(M_COMPRESSED) | BIT(M_MATRICES),
    [BFC_CMMG] = BIT(M_REMAINING) | BIT(M_TIMESTAMP),
    [BFC_EHT] = SOUNDING | BIT(M_PARTIAL_BW),
};

static operation find_operation(const char *name)
{
    int op = 0;
    while (op < UNKNOWN && strcmp(name, operations[op].name) != 0)
        op++;
    return (operation)op;
}

static bfc_members required_members(operation op, const bfc_config *c)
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

/* Stops only what cannot be put to adapter.c. Whether a value is valid is for adapter.c to say. */
static bfc_result screen(operation op, const bfc_message *m, const char *problem)
{
    const bfc_config *c = &m->control.config;
    if (op == UNKNOWN && m->op[0])
        return bfc_unsupported("unknown operation");
    if (problem)
        return bfc_refuse(problem);
    if (op == HELLO)
        return bfc_answer();
    if (op == UNKNOWN || !(m->present & BIT(M_PHY)))
        return bfc_refuse("op or phy is missing");
    if (c->phy == BFC_PHY_OTHER)
        return bfc_unsupported("unknown phy");
    if (required_members(op, c) & ~m->present)
        return bfc_refuse("a member is missing");
    if (m->fraction && (op == ANGLE_DEQUANTIZE || op == DECOMPRESS))
        return bfc_refuse("a fraction stands for an index");
    if (m->too_large)
        return bfc_unsupported("the request is too large for the BFC_MAX_ sizes of protocol.h");
    return bfc_answer();
}

#define ZEROED(out) memset(&(out), 0, sizeof(out))

static bfc_result call(operation op, bfc_message *m)
{
    const bfc_config *c = &m->control.config;
    bfc_phy phy = c->phy;
    switch (op) {
    case TONES: return adapter_tones(c, ZEROED(m->report.tones));
    case DELTA_TONES: return adapter_delta_tones(c, ZEROED(m->report.tones));
    case ANGLE_ORDER: return adapter_angle_order(c, ZEROED(m->order));
    case SNR_ENCODE: return adapter_snr_encode(phy, m->kind, &m->db, ZEROED(m->integers));
    case SNR_DECODE: return adapter_snr_decode(phy, m->kind, &m->integers, ZEROED(m->db));
    case ANGLE_QUANTIZE: return adapter_angle_quantize(c, &m->radians, ZEROED(m->indices));
    case ANGLE_DEQUANTIZE: return adapter_angle_dequantize(c, &m->indices, ZEROED(m->radians));
    case COMPRESS: return adapter_compress(c, &m->v, ZEROED(m->indices));
    case DECOMPRESS: return adapter_decompress(c, &m->indices, ZEROED(m->v));
    case SIZE: return adapter_size(c, ZEROED(m->size));
    case ENCODE: return adapter_encode(c, &m->report, ZEROED(m->octets));
    case DECODE: return adapter_decode(c, &m->octets, ZEROED(m->report));
    case CONTROL_ENCODE: return adapter_control_encode(&m->control, ZEROED(m->octets));
    case CONTROL_DECODE: return adapter_control_decode(phy, &m->octets, ZEROED(m->control));
    case SEGMENT: return adapter_segment(phy, &m->octets, m->max_octets, ZEROED(m->segments));
    case REASSEMBLE: return adapter_reassemble(phy, &m->segments, ZEROED(m->octets));
    case GROUPINGS: return adapter_groupings(phy, m->capability, ZEROED(m->integers));
    default: return bfc_answer();
    }
}

static void write_out(operation op, const bfc_config *asked, const bfc_message *m)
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
    case SIZE: bfc_write_size(&m->size); break;
    case ENCODE:
    case CONTROL_ENCODE:
    case REASSEMBLE: bfc_write_octets(&m->octets); break;
    case DECODE: bfc_write_report(&m->report); break;
    case CONTROL_DECODE: bfc_write_control(&m->control, CONFIG | own_members[asked->phy]); break;
    case SEGMENT: bfc_write_segments(&m->segments, own_members[asked->phy] & BIT(M_FIRST)); break;
    case GROUPINGS: bfc_write_integers(M_NG, &m->integers); break;
    default: bfc_write_hello(&adapter_hello);
    }
}

static void respond(bfc_message *m, const char *problem)
{
    const bfc_config asked = m->control.config; /* control_decode writes over it */
    operation op = find_operation(m->op);
    bfc_result result = screen(op, m, problem);
    if (result.status == BFC_ANSWERED)
        result = call(op, m);

    bfc_json_open('{');
    bfc_json_key("id");
    if (m->has_id)
        bfc_json_put_integer(m->id);
    else
        bfc_json_put_literal("null", 4);
    if (result.status == BFC_ANSWERED) {
        bfc_json_key("out");
        bfc_json_open('{');
        write_out(op, &asked, m);
        bfc_json_close('}');
    } else {
        bfc_json_key(result.status == BFC_REFUSED ? "error" : "unsupported");
        bfc_json_put_string(result.why);
    }
    bfc_json_close('}');
    bfc_json_put_line_break();
}

void bfc_serve(void)
{
    static bfc_message message;
    while (bfc_json_begin_line()) {
        bfc_read_request(ZEROED(message));
        respond(&message, bfc_json_end_line());
    }
}
