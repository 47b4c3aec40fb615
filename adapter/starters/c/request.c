/* From a request's JSON to a bfc_message. Members may come in any order. */
#include <string.h>

#include "json.h"
#include "message.h"

#define MAX_ID 9007199254740992.0 /* 2^53: a double holds every integer up to it */

const char *const bfc_member_names[] = {
    "phy", "width", "ng", "ru_start", "ru_end", "partial_bw", "nr", "nc", "feedback", "codebook",
    "matrices", "remaining", "first", "token", "disallowed_subchannels", "timestamp", "initiator",
    "compressed", "fbck_type", "kind", "capability", "max_octets", "hex",
    "db", "codes", "phi", "psi", "v", "snr", "delta_snr", "cqi", "tones", "segments", "subcarriers", "h"};
const char *const bfc_phy_names[] = {"", "vht", "he", "edmg", "cmmg", "eht"};
const char *const bfc_width_names[] = {
    "", "20", "40", "80", "160", "80+80", "320", "540", "1080", "2160", "4320", "6480", "8640"};
const char *const bfc_feedback_names[] = {"", "su", "mu", "cqi"};
static const char *const kind_names[] = {"", "average", "delta", "cqi"};

static int find(const char *word, const char *const *names, int count, int otherwise)
{
    for (int i = 0; i < count; i++)
        if (strcmp(word, names[i]) == 0)
            return i;
    return otherwise;
}

static int read_name(const char *const *names, int count)
{
    char word[MAX_WORD];
    bfc_json_word(word, sizeof word);
    return find(word, names, count, 0);
}

static int32_t saturate(double x, int32_t limit) { return x > limit ? limit : x < -limit ? -limit : (int32_t)x; }
static bool is_fraction(double x) { return x > -INT32_MAX && x < INT32_MAX && x != (int32_t)x; }

static int32_t read_integer(int32_t limit)
{
    double x = bfc_json_number();
    if (is_fraction(x))
        bfc_json_complain("a fraction stands for an integer");
    return saturate(x, limit);
}

bool bfc_grow(bfc_message *m, int32_t *count, int32_t capacity, const char *too_large)
{
    if (*count >= capacity) {
        m->too_large = too_large;
        return false;
    }
    ++*count;
    return true;
}

void bfc_end_row(int32_t *rows, int32_t *columns, int32_t length)
{
    *columns = *rows == 0 || *columns == length ? length : BFC_RAGGED;
    ++*rows;
}

static void read_real(bfc_message *m, bfc_reals *list)
{
    double x = bfc_json_number();
    if (bfc_grow(m, &list->count, LENGTH(list->value), TOO_LARGE("BFC_MAX_LIST")))
        list->value[list->count - 1] = x;
}

static void read_reals(bfc_message *m, bfc_reals *list)
{
    for (int32_t n = 0; bfc_json_element(n); n++)
        read_real(m, list);
}

static void read_integers(bfc_message *m, bfc_integers *list)
{
    for (int32_t n = 0; bfc_json_element(n); n++) {
        int32_t value = read_integer(INT32_MAX);
        if (bfc_grow(m, &list->count, LENGTH(list->value), TOO_LARGE("BFC_MAX_LIST")))
            list->value[list->count - 1] = value;
    }
}

static void read_tones(bfc_message *m, bfc_tones *tones)
{
    for (int32_t n = 0; bfc_json_element(n); n++) {
        int16_t index = (int16_t)read_integer(INT16_MAX);
        if (bfc_grow(m, &tones->count, LENGTH(tones->index), TOO_LARGE("BFC_MAX_TONES")))
            tones->index[tones->count - 1] = index;
    }
}

/* `op` may still be to come, so a flat list is kept both as radians and as indices. */
static void read_angles(bfc_message *m, bfc_reals *radians, bfc_integers *indices, bfc_index_table *table)
{
    int32_t used = 0;
    for (int32_t row = 0, n; bfc_json_element(row); row++) {
        if (bfc_json_peek() != '[') {
            read_real(m, radians);
            continue;
        }
        for (n = 0; bfc_json_element(n); n++) {
            int16_t index = (int16_t)read_integer(INT16_MAX);
            if (bfc_grow(m, &used, LENGTH(table->value), TOO_LARGE("BFC_MAX_TONES or BFC_MAX_NR")))
                table->value[used - 1] = index;
        }
        bfc_end_row(&table->rows, &table->columns, n);
    }
    for (; indices->count < radians->count; indices->count++) {
        m->fraction |= is_fraction(radians->value[indices->count]);
        indices->value[indices->count] = saturate(radians->value[indices->count], INT32_MAX);
    }
}

static void read_db_table(bfc_message *m, bfc_db_table *table)
{
    int32_t used = 0;
    for (int32_t row = 0, n; bfc_json_element(row); row++) {
        for (n = 0; bfc_json_element(n); n++) {
            double db = bfc_json_number();
            if (bfc_grow(m, &used, LENGTH(table->value), TOO_LARGE("BFC_MAX_TONES or BFC_MAX_NR")))
                table->value[used - 1] = db;
        }
        bfc_end_row(&table->rows, &table->columns, n);
    }
}

static void read_hex(bfc_message *m, bfc_octets *octets)
{
    int32_t n = 0;
    for (int c, high = 0; (c = bfc_json_character(n)) >= 0; n++) {
        int digit = bfc_json_hex_digit(c);
        if (digit < 0)
            bfc_json_complain("hex holds something that is not a hex digit");
        else if (n % 2 == 0)
            high = digit;
        else if (bfc_grow(m, &octets->count, LENGTH(octets->value), TOO_LARGE("BFC_MAX_OCTETS")))
            octets->value[octets->count - 1] = (uint8_t)(high << 4 | digit);
    }
    if (n % 2)
        bfc_json_complain("hex has an odd number of digits");
}

static bfc_segment read_segment(bfc_message *m)
{
    char name[MAX_WORD];
    int32_t start = m->segment_octets.count;
    bfc_segment s = {.octets = m->segment_octets.value + start};
    for (int32_t n = 0; bfc_json_member(n, name, sizeof name); n++) {
        switch (find(name, bfc_member_names, M_COUNT, M_COUNT)) {
        case M_REMAINING: s.remaining = read_integer(INT32_MAX); break;
        case M_FIRST: s.first = bfc_json_boolean(); break;
        case M_HEX: read_hex(m, &m->segment_octets); break;
        default: bfc_json_skip();
        }
    }
    s.length = m->segment_octets.count - start;
    return s;
}

static void read_segments(bfc_message *m, bfc_segments *list)
{
    for (int32_t n = 0; bfc_json_element(n); n++) {
        bfc_segment s = read_segment(m);
        if (bfc_grow(m, &list->count, LENGTH(list->segment), TOO_LARGE("BFC_MAX_SEGMENTS")))
            list->segment[list->count - 1] = s;
    }
}

static void read_member(bfc_message *m, int member)
{
    bfc_control *control = &m->control;
    bfc_config *config = &control->config;
    switch (member) {
    case M_PHY: config->phy = (bfc_phy)read_name(bfc_phy_names, LENGTH(bfc_phy_names)); break;
    case M_WIDTH: config->width = (bfc_width)read_name(bfc_width_names, LENGTH(bfc_width_names)); break;
    case M_FEEDBACK: config->feedback = (bfc_feedback)read_name(bfc_feedback_names, LENGTH(bfc_feedback_names)); break;
    case M_KIND: m->kind = (bfc_snr_kind)read_name(kind_names, LENGTH(kind_names)); break;
    case M_NG: config->ng = read_integer(INT32_MAX); break;
    case M_RU_START: config->ru_start = read_integer(INT32_MAX); break;
    case M_RU_END: config->ru_end = read_integer(INT32_MAX); break;
    case M_PARTIAL_BW: config->partial_bw = read_integer(INT32_MAX); break;
    case M_NR: config->nr = read_integer(INT32_MAX); break;
    case M_NC: config->nc = read_integer(INT32_MAX); break;
    case M_CODEBOOK: config->codebook = read_integer(INT32_MAX); break;
    case M_MATRICES: config->matrices = read_integer(INT32_MAX); break;
    case M_REMAINING: control->remaining = read_integer(INT32_MAX); break;
    case M_TOKEN: control->token = read_integer(INT32_MAX); break;
    case M_DISALLOWED_SUBCHANNELS: control->disallowed_subchannels = read_integer(INT32_MAX); break;
    case M_TIMESTAMP: control->timestamp = read_integer(INT32_MAX); break;
    case M_FBCK_TYPE: control->fbck_type = read_integer(INT32_MAX); break;
    case M_CAPABILITY: m->capability = read_integer(INT32_MAX); break;
    case M_MAX_OCTETS: m->max_octets = read_integer(INT32_MAX); break;
    case M_FIRST: control->first = bfc_json_boolean(); break;
    case M_INITIATOR: control->initiator = bfc_json_boolean(); break;
    case M_COMPRESSED: control->compressed = bfc_json_boolean(); break;
    case M_HEX: read_hex(m, &m->octets); break;
    case M_DB: read_reals(m, &m->db); break;
    case M_SUBCARRIERS:
    case M_CODES: read_integers(m, &m->integers); break;
    case M_PHI: read_angles(m, &m->radians.phi, &m->indices.phi, &m->report.phi); break;
    case M_PSI: read_angles(m, &m->radians.psi, &m->indices.psi, &m->report.psi); break;
    case M_H:
    case M_V: bfc_read_matrices(m); break;
    case M_SNR: read_reals(m, &m->report.snr); break;
    case M_DELTA_SNR: read_db_table(m, &m->report.delta_snr); break;
    case M_CQI: read_db_table(m, &m->report.cqi); break;
    case M_TONES: read_tones(m, &m->report.tones); break;
    case M_SEGMENTS: read_segments(m, &m->segments); break;
    default: bfc_json_skip();
    }
}

static void read_in(bfc_message *m)
{
    char name[MAX_WORD];
    bool seen[M_COUNT + 1] = {false};
    for (int32_t n = 0; bfc_json_member(n, name, sizeof name); n++) {
        int member = bfc_json_peek() == 'n' ? M_COUNT : find(name, bfc_member_names, M_COUNT, M_COUNT); /* null is absent */
        if (member < M_COUNT && seen[member])
            bfc_json_complain("a member comes twice");
        seen[member] = true;
        if (member < M_LISTS)
            m->present |= BIT(member);
        read_member(m, member);
    }
    m->control.has_disallowed_subchannels = seen[M_DISALLOWED_SUBCHANNELS];
}

void bfc_read_request(bfc_message *m)
{
    char name[MAX_WORD];
    bool has_in = false;
    for (int32_t n = 0; bfc_json_member(n, name, sizeof name); n++) {
        if (strcmp(name, "id") == 0) {
            double id = bfc_json_number();
            m->has_id = id >= -MAX_ID && id <= MAX_ID;
            m->id = m->has_id ? (int64_t)id : 0;
        } else if (strcmp(name, "op") == 0) {
            bfc_json_word(m->op, sizeof m->op);
        } else if (strcmp(name, "in") == 0 && !has_in) {
            has_in = true;
            read_in(m);
        } else {
            bfc_json_skip();
        }
    }
}
