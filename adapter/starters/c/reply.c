/* From the types of protocol.h to the members of a reply's `out`. */
#include <string.h>

#include "json.h"
#include "message.h"

/* A count beyond its array makes a wrong answer, and must not make a wild read. */
static int32_t within(int32_t count, int32_t capacity) { return count < 0 ? 0 : count > capacity ? capacity : count; }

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

static void put_words(const char *name, const char *words, void (*put)(const char *, size_t))
{
    if (!words)
        return;
    open_list(name);
    for (size_t length; *(words += strspn(words, " ,")); words += length) {
        length = strcspn(words, " ,");
        put(words, length);
    }
    bfc_json_close(']');
}

static void put_claim(const bfc_claim *claim)
{
    bfc_json_key(bfc_phy_names[claim->phy]);
    bfc_json_open('{');
    put_words("ops", claim->ops, bfc_json_put_text);
    put_words("widths", claim->widths, bfc_json_put_text);
    put_words("ng", claim->ng, bfc_json_put_literal);
    put_words("feedback", claim->feedback, bfc_json_put_text);
    put_words("codebooks", claim->codebooks, bfc_json_put_literal);
    if (claim->max_nr)
        put_integer("max_nr", claim->max_nr);
    if (claim->max_nc)
        put_integer("max_nc", claim->max_nc);
    bfc_json_close('}');
}

void bfc_write_hello(const bfc_hello *hello)
{
    put_integer("protocol", 1);
    bfc_json_key("name");
    bfc_json_put_string(hello->name);
    bfc_json_key("version");
    bfc_json_put_string(hello->version);
    bfc_json_key("claims");
    bfc_json_open('{');
    for (int32_t i = 0; i < LENGTH(hello->claims); i++)
        if (hello->claims[i].phy != BFC_PHY_OTHER)
            put_claim(&hello->claims[i]);
    bfc_json_close('}');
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

void bfc_write_matrix(const bfc_matrix *v)
{
    open_list("v");
    for (int32_t row = 0; row < within(v->rows, BFC_MAX_SIDE); row++) {
        bfc_json_open('[');
        for (int32_t column = 0; column < within(v->columns, BFC_MAX_SIDE); column++) {
            bfc_json_open('[');
            bfc_json_put_real(v->entry[row][column].re);
            bfc_json_put_real(v->entry[row][column].im);
            bfc_json_close(']');
        }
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
