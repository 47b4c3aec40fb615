/* v and h. `op` may still be to come, so only the nesting tells one matrix from a list of them. */
#include "json.h"
#include "message.h"

#define MAX_DEPTH 3 /* subcarriers, rows, columns */
#define NO_ENTRY "an entry of a matrix is not [re, im]"

/* How many lists were met at each depth, and how long they are. */
typedef struct { int32_t entries, lists[MAX_DEPTH], length[MAX_DEPTH]; } nesting;

/* Reads the rest of [re, im]. */
static void read_entry(bfc_message *m, nesting *seen, int depth)
{
    double part[2] = {0, 0};
    int32_t n = 0;
    do
        part[n % 2] = bfc_json_number();
    while (bfc_json_element(++n));
    if (n != 2 || depth < 2 || (m->depth && m->depth != depth))
        bfc_json_complain(NO_ENTRY);
    m->depth = depth;
    if (bfc_grow(m, &seen->entries, LENGTH(m->matrices.entry), TOO_LARGE("BFC_MAX_ENTRIES")))
        m->matrices.entry[seen->entries - 1] = (bfc_complex){part[0], part[1]};
}

static void read_nested(bfc_message *m, nesting *seen, int depth)
{
    int32_t n = 0;
    for (; bfc_json_element(n); n++) {
        if (depth == MAX_DEPTH || (n == 0 && bfc_json_peek() != '[')) {
            read_entry(m, seen, depth);
            return;
        }
        read_nested(m, seen, depth + 1);
    }
    if (depth < MAX_DEPTH)
        bfc_end_row(&seen->lists[depth], &seen->length[depth], n);
    else
        bfc_json_complain(NO_ENTRY);
}

static void keep_one_matrix(bfc_message *m, const nesting *seen)
{
    bfc_matrix *v = &m->v;
    v->rows = seen->length[0];
    v->columns = seen->length[1];
    if (seen->lists[2])
        bfc_json_complain(NO_ENTRY);
    if (v->rows > BFC_MAX_SIDE || v->columns > BFC_MAX_SIDE)
        m->too_large = TOO_LARGE("BFC_MAX_SIDE");
    for (int32_t i = 0; !m->too_large && i < v->rows * v->columns && i < seen->entries; i++)
        v->entry[i / v->columns][i % v->columns] = m->matrices.entry[i];
}

void bfc_read_matrices(bfc_message *m)
{
    nesting seen = {0};
    m->depth = 0;
    read_nested(m, &seen, 0);
    if (m->depth < MAX_DEPTH) {
        keep_one_matrix(m, &seen);
        return;
    }
    m->matrices.count = seen.length[0];
    m->matrices.rows = seen.length[1];
    m->matrices.columns = seen.length[2];
}
