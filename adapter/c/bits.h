/* Subfields go least significant bit first, and octets fill from bit 0. */
#ifndef BITS_H
#define BITS_H

#include <stdbool.h>
#include <stdint.h>

/* A writer's octets start out zero, which is also the padding. */
typedef struct {
    uint8_t *octets;
    int32_t position;
    bool overflow; /* a value did not fit its subfield */
} bit_writer;

typedef struct {
    const uint8_t *octets;
    int32_t position;
} bit_reader;

static inline bool fits(int32_t value, int width) { return value >= 0 && value >> width == 0; }
static inline int32_t octets_for(int32_t bits) { return (bits + 7) / 8; }

static inline void put_bits(bit_writer *w, int32_t value, int width)
{
    w->overflow |= !fits(value, width);
    for (int bit = 0; bit < width; bit++, w->position++)
        w->octets[w->position / 8] |= (uint8_t)(((uint32_t)value >> bit & 1) << w->position % 8);
}

static inline int32_t get_bits(bit_reader *r, int width)
{
    int32_t value = 0;
    for (int bit = 0; bit < width; bit++, r->position++)
        value |= (r->octets[r->position / 8] >> r->position % 8 & 1) << bit;
    return value;
}

#endif
