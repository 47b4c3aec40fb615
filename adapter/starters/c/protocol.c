/* The loop: read a request, call its function in adapter.c, write the reply. */
#include <stddef.h>
#include <string.h>

#include "json.h"
#include "message.h"

/* The whole-device operations get no negative cases, so their functions may trust the shapes. */
static bool has_matrices(operation op, const bfc_message *m)
{
    const bfc_config *c = &m->control.config;
    const bfc_matrices *list = &m->matrices;
    if (op == COMPRESS)
        return m->depth != 3;
    if (op == ENCODE_V)
        return m->depth == 3 && list->rows == c->nr && list->columns == c->nc;
    if (op == SOUND)
        return m->depth == 3 && list->count == m->integers.count && list->rows >= c->nc && list->columns == c->nr;
    return true;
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
    if (bfc_required_members(op, c) & ~m->present)
        return bfc_refuse("a member is missing");
    if (m->fraction && (op == ANGLE_DEQUANTIZE || op == DECOMPRESS))
        return bfc_refuse("a fraction stands for an index");
    if (m->too_large)
        return bfc_unsupported(m->too_large);
    if (!has_matrices(op, m))
        return bfc_refuse("v or h has the wrong shape");
    return bfc_is_filled_in(op) ? bfc_answer() : bfc_unsupported("its function in adapter.c is not filled in");
}

typedef struct { char text[160]; } sentence;

/* Returns what cannot be written of an answer, or "". */
static sentence rehearse(operation op, const bfc_config *asked, const bfc_message *m)
{
    bfc_json_begin_rehearsal();
    bfc_write_out(op, asked, m);
    bfc_fault fault = bfc_json_end_rehearsal();
    const char *words[] = {"adapter_", bfc_operation_name(op), " gave ", fault.what, " in ", fault.member};
    sentence cause = {""};
    for (int32_t i = 0; fault.what && i < LENGTH(words); i++)
        strncat(cause.text, words[i], sizeof cause.text - 1 - strlen(cause.text));
    return cause;
}

static void respond(bfc_message *m, const char *problem)
{
    const bfc_config asked = m->control.config; /* control_decode writes over it */
    operation op = bfc_find_operation(m->op);
    bfc_result result = screen(op, m, problem);
    sentence crash = {""};
    if (result.status == BFC_ANSWERED)
        result = bfc_call(op, m);
    if (result.status == BFC_ANSWERED)
        crash = rehearse(op, &asked, m);

    bfc_json_open('{');
    bfc_json_key("id");
    if (m->has_id)
        bfc_json_put_integer(m->id);
    else
        bfc_json_put_literal("null", 4);
    if (crash.text[0]) {
        bfc_json_key("crash");
        bfc_json_put_string(crash.text);
    } else if (result.status == BFC_ANSWERED) {
        bfc_json_key("out");
        bfc_json_open('{');
        bfc_write_out(op, &asked, m);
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
        memset(&message, 0, offsetof(bfc_message, matrices.entry));
        bfc_read_request(&message);
        respond(&message, bfc_json_end_line());
    }
}
