/* Cutting a report into feedback segments, and joining them again. */
#include <string.h>

#include "feedback.h"

/* The segments are as even as the rules allow. Filling each but the last is as right, and the suite
 * must pass both. */
const char *segment(const bfc_octets *report, int32_t max_octets, bfc_segments *out)
{
    if (report->count < 1 || max_octets < 1)
        return "nothing to cut, or no room";
    int32_t count = (report->count - 1) / max_octets + 1, length = (report->count - 1) / count + 1;
    if (count > MAX_SEGMENTS)
        return "more than 8 segments are needed";
    for (int32_t i = 0; i < count; i++)
        out->segment[i] = (bfc_segment){.remaining = count - 1 - i, .first = i == 0, .octets = report->value + i * length,
                                       .length = i < count - 1 ? length : report->count - i * length};
    out->count = count;
    return NULL;
}

const char *reassemble(const bfc_segments *in, bfc_octets *out)
{
    const bfc_segment *by_remaining[MAX_SEGMENTS] = {NULL};
    if (in->count < 1 || in->count > MAX_SEGMENTS)
        return "a report has 1 to 8 segments";
    for (int32_t i = 0; i < in->count; i++) {
        const bfc_segment *s = &in->segment[i];
        if (s->remaining < 0 || s->remaining >= in->count || by_remaining[s->remaining])
            return "a segment is missing, or comes twice";
        if (s->first != (s->remaining == in->count - 1))
            return "the first segment is missing, or is not the only one marked so";
        by_remaining[s->remaining] = s;
    }
    /* They all came out of one buffer as large as *out. */
    for (int32_t i = in->count - 1; i >= 0; i--) {
        memcpy(out->value + out->count, by_remaining[i]->octets, (size_t)by_remaining[i]->length);
        out->count += by_remaining[i]->length;
    }
    return NULL;
}
