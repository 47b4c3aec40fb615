/* From the types of protocol.h to the members of a reply's `out`. */
#include "json.h"
#include "message.h"

/* A count beyond its array must not make a wild read. */
static int32_t within(int32_t count, int32_t capacity)
{
    if (count >= 0 && count <= capacity)
        return count;
    bfc_json_fault("a count that is negative or beyond its array (see the BFC_MAX_ sizes of protocol.h)");
    return 0;
}

static void open_list(const char *name)
{
    bfc_json_key(name);
    bfc_json_open('[');
}

static void put_integer(const char *name, int32_t n)
{
    bfc_json_key(name);
    bfc_json_put_integer(n);
}

static void put_name(bfc_member member, const char *const *names, int32_t count, int32_t index)
{
    bfc_json_key(bfc_member_names[member]);
    bfc_json_put_string(index >= 0 && index < count ? names[index] : "");
}

void bfc_write_integers(bfc_member name, const bfc_integers *list)
{
    open_list(bfc_member_names[name]);
    for (int32_t i = 0; i < within(list->count, LENGTH(list->value)); i++)
        bfc_json_put_integer(list->value[i]);
    bfc_json_close(']');
}

void bfc_write_reals(bfc_member name, const bfc_reals *list)
{
    open_list(bfc_member_names[name]);
    for (int32_t i = 0; i < within(list->count, LENGTH(list->value)); i++)
        bfc_json_put_real(list->value[i]);
    bfc_json_close(']');
}

void bfc_write_octets(const bfc_octets *octets)
{
    bfc_json_key("hex");
    bfc_json_put_hex(octets->value, within(octets->count, LENGTH(octets->value)));
}

void bfc_write_tones(const bfc_tones *tones, bool with_segments)
{
    int32_t count = within(tones->count, LENGTH(tones->index));
    open_list("tones");
    for (int32_t i = 0; i < count; i++)
        bfc_json_put_integer(tones->index[i]);
    bfc_json_close(']');
    if (!with_segments)
        return;
    open_list("segments");
    for (int32_t i = 0; i < count; i++)
        bfc_json_put_string(tones->upper[i] ? "H" : "L");
    bfc_json_close(']');
}

static char digit(int32_t n) { return n >= 0 && n <= 9 ? (char)('0' + n) : '?'; }

void bfc_write_angle_order(const bfc_angle_order *order)
{
    open_list("angles");
    for (int32_t i = 0; i < within(order->count, LENGTH(order->angle)); i++) {
        const bfc_angle *a = &order->angle[i];
        const char name[] = {'p', a->psi ? 's' : 'h', 'i', digit(a->row), digit(a->column)};
        bfc_json_put_text(name, sizeof name);
    }
    bfc_json_close(']');
}

static void put_row(const bfc_complex *entries, int32_t count)
{
    bfc_json_open('[');
    for (int32_t i = 0; i < count; i++) {
        bfc_json_open('[');
        bfc_json_put_real(entries[i].re);
        bfc_json_put_real(entries[i].im);
        bfc_json_close(']');
    }
    bfc_json_close(']');
}

void bfc_write_matrix(const bfc_matrix *v)
{
    open_list("v");
    for (int32_t row = 0; row < within(v->rows, BFC_MAX_SIDE); row++)
        put_row(v->entry[row], within(v->columns, BFC_MAX_SIDE));
    bfc_json_close(']');
}

void bfc_write_matrices(const bfc_matrices *v)
{
    open_list("v");
    int32_t rows = within(v->rows, BFC_MAX_SIDE), columns = within(v->columns, BFC_MAX_SIDE);
    int32_t count = within(v->count, rows && columns ? LENGTH(v->entry) / (rows * columns) : 0);
    for (int32_t k = 0; k < count; k++) {
        bfc_json_open('[');
        for (int32_t row = 0; row < rows; row++)
            put_row(&BFC_ENTRY(v, k, row, 0), columns);
        bfc_json_close(']');
    }
    bfc_json_close(']');
}

void bfc_write_size(const bfc_size *size)
{
    put_integer("report_bits", size->report_bits);
    put_integer("mu_exclusive_bits", size->mu_exclusive_bits);
    put_integer("octets", size->octets);
}

/* Writes a table of indices or of dB values, whichever is not NULL, unless it is empty. */
static void put_table(const char *name, int32_t rows, int32_t columns, int32_t capacity, const int16_t *indices, const double *db)
{
    if (rows <= 0 || columns <= 0)
        return;
    open_list(name);
    for (int32_t row = 0; row < within(rows, capacity / columns); row++) {
        bfc_json_open('[');
        for (int32_t i = row * columns; i < (row + 1) * columns; i++) {
            if (indices)
                bfc_json_put_integer(indices[i]);
            else
                bfc_json_put_real(db[i]);
        }
        bfc_json_close(']');
    }
    bfc_json_close(']');
}

void bfc_write_report(const bfc_report *r)
{
    if (r->snr.count)
        bfc_write_reals(M_SNR, &r->snr);
    put_table("phi", r->phi.rows, r->phi.columns, LENGTH(r->phi.value), r->phi.value, NULL);
    put_table("psi", r->psi.rows, r->psi.columns, LENGTH(r->psi.value), r->psi.value, NULL);
    put_table("delta_snr", r->delta_snr.rows, r->delta_snr.columns, LENGTH(r->delta_snr.value), NULL, r->delta_snr.value);
    put_table("cqi", r->cqi.rows, r->cqi.columns, LENGTH(r->cqi.value), NULL, r->cqi.value);
    if (r->tones.count)
        bfc_write_tones(&r->tones, false);
}

void bfc_write_control(const bfc_control *control, bfc_members members)
{
    const bfc_config *c = &control->config;
    const int32_t value[M_LISTS] = {
        [M_NG] = c->ng, [M_RU_START] = c->ru_start, [M_RU_END] = c->ru_end, [M_PARTIAL_BW] = c->partial_bw,
        [M_NR] = c->nr, [M_NC] = c->nc, [M_CODEBOOK] = c->codebook, [M_MATRICES] = c->matrices,
        [M_REMAINING] = control->remaining, [M_FIRST] = control->first, [M_TOKEN] = control->token,
        [M_DISALLOWED_SUBCHANNELS] = control->disallowed_subchannels, [M_TIMESTAMP] = control->timestamp,
        [M_INITIATOR] = control->initiator, [M_COMPRESSED] = control->compressed, [M_FBCK_TYPE] = control->fbck_type};
    const bfc_members booleans = BIT(M_FIRST) | BIT(M_INITIATOR) | BIT(M_COMPRESSED);

    put_name(M_WIDTH, bfc_width_names, LENGTH(bfc_width_names), (int32_t)c->width);
    put_name(M_FEEDBACK, bfc_feedback_names, LENGTH(bfc_feedback_names), (int32_t)c->feedback);
    members &= ~(BIT(M_WIDTH) | BIT(M_FEEDBACK));
    if (control->has_disallowed_subchannels)
        members |= BIT(M_DISALLOWED_SUBCHANNELS);
    for (int member = 0; member < M_LISTS; member++) {
        if (!(members & BIT(member)))
            continue;
        bfc_json_key(bfc_member_names[member]);
        if (booleans & BIT(member))
            bfc_json_put_boolean(value[member]);
        else
            bfc_json_put_integer(value[member]);
    }
}

void bfc_write_segments(const bfc_segments *segments, bool with_first)
{
    open_list("segments");
    for (int32_t i = 0; i < within(segments->count, LENGTH(segments->segment)); i++) {
        const bfc_segment *s = &segments->segment[i];
        bfc_json_open('{');
        put_integer("remaining", s->remaining);
        if (with_first) {
            bfc_json_key("first");
            bfc_json_put_boolean(s->first);
        }
        bfc_json_key("hex");
        bfc_json_put_hex(s->octets, s->octets ? within(s->length, BFC_MAX_OCTETS) : 0);
        bfc_json_close('}');
    }
    bfc_json_close(']');
}
