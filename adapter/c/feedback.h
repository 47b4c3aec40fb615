/* VHT and HE compressed beamforming feedback as firmware would have it: integers, tables and no
 * allocation. It shares no code with the Go reference, and so is a second opinion on the vectors.
 *
 * A function that returns a string returns why it refuses its input, or NULL. */
#ifndef FEEDBACK_H
#define FEEDBACK_H

#include <stddef.h>

#include "protocol.h"

#define MAX_NR 8
#define MAX_PAIRS 28  /* of phi and psi, in an 8x8 matrix */
#define MAX_TONES 500 /* HE, 160 MHz, Ng 4 */
#define MAX_SEGMENTS 8
#define MAX_SUBCARRIERS 2048 /* that carry signal: HE, 160 MHz */

#if BFC_MAX_NR < MAX_NR || BFC_MAX_TONES < MAX_TONES || BFC_MAX_OCTETS < 30008 || BFC_MAX_LIST < MAX_PAIRS || \
    BFC_MAX_ENTRIES < MAX_TONES * MAX_NR * MAX_NR
#error "the buffers of protocol.h must hold an 8x8 MU report of HE at 160 MHz"
#endif

/* tones.c */

const char *check_band(const bfc_config *c);
/* These two take a band that check_band passed, and count the subcarriers. `out` may be NULL. */
int32_t matrix_tones(const bfc_config *c, bfc_tones *out);
int32_t delta_tones(const bfc_config *c, bfc_tones *out);

/* snr.c: dB is counted in 256ths. */

#define ONE_DB 256
/* Returns the width of the subfield, or 0 if the PHY has none. */
int snr_bits(bfc_phy phy, bfc_snr_kind kind);
int32_t snr_to_code(bfc_snr_kind kind, int32_t db);
int32_t snr_from_code(bfc_snr_kind kind, int32_t code);
/* Of power times 2^exponent. */
int32_t power_to_db(int64_t power, int32_t exponent);

/* cordic.c: an angle is a fraction of a turn, so that it wraps by itself. Values are Q28. */

typedef uint32_t turn;
#define QUARTER_TURN ((turn)1 << 30)
#define HALF_TURN ((turn)1 << 31)
#define ONE ((int32_t)1 << 28)
typedef struct { int32_t re, im; } phasor;

phasor unit_phasor(turn angle);
turn phase_of(phasor z);
phasor multiply(phasor a, phasor b);

/* angles.c */

typedef struct { int phi_bits, psi_bits; } codebook;

const char *check_shape(const bfc_config *c);
const char *find_codebook(const bfc_config *c, codebook *book);
/* These two take a shape that check_shape passed. */
int32_t angle_pairs(const bfc_config *c);
void angle_order(const bfc_config *c, bfc_angle_order *out);
int32_t quantize_phi(codebook book, turn phi);
int32_t quantize_psi(codebook book, turn psi);
turn phi_value(codebook book, int32_t index);
turn psi_value(codebook book, int32_t index);

/* matrix.c: the shape is one that check_shape passed, and the indices fit the codebook. */

typedef struct { phasor entry[MAX_NR][MAX_NR]; } matrix;
typedef struct { int64_t re, im; } product;

/* The sum of conj(x) y. No part of an entry may exceed ONE. */
product inner_product(const phasor *x, const phasor *y, int32_t length);
void turn_row(phasor *row, int32_t length, turn angle);
/* Multiplies by the transpose of G(l,i): each pair (row i, row l) turns in its plane. */
void mix_rows(phasor *row_i, phasor *row_l, int32_t length, turn angle);

const char *check_orthonormal(const bfc_config *c, const matrix *v);
/* The columns are orthogonal, and of any length up to ONE. v is used up. */
void compress(const bfc_config *c, codebook book, matrix *v, int16_t *phi, int16_t *psi);
void decompress(const bfc_config *c, codebook book, const int16_t *phi, const int16_t *psi, matrix *v);

/* svd.c */

/* Leaves the strongest row first. All entries together must have a length below ONE. */
void orthogonalize_rows(matrix *h, int32_t rows, int32_t nr);

/* report.c */

/* How many of each subfield a report holds. */
typedef struct {
    int32_t nc, snrs, tones, pairs, delta_tones, rus;
    codebook book;
    bfc_angle_order order;
    bfc_size size;
} layout;

/* The subfields as they are sent. Rows of `streams` are delta SNRs or CQIs, nc in each. */
typedef struct {
    uint8_t snr[MAX_NR], streams[MAX_TONES * MAX_NR];
    int16_t phi[MAX_TONES * MAX_PAIRS], psi[MAX_TONES * MAX_PAIRS];
} subfields;

const char *check_config(const bfc_config *c);
const char *lay_out(const bfc_config *c, layout *l);
const char *encode_report(const layout *l, const subfields *in, bfc_octets *out);
const char *decode_report(const layout *l, const bfc_octets *in, subfields *out);

/* sound.c */

/* A channel as a radio hands it over. A sample times 2^exponent is a gain against noise of power 1. */
typedef struct { int16_t re, im; } sample;
typedef struct {
    int32_t count, antennas, exponent;
    int16_t index[MAX_SUBCARRIERS];
    sample h[MAX_SUBCARRIERS * MAX_NR * MAX_NR]; /* by subcarrier, receive antenna, and then the nr of the sounding */
} channel;

/* The channel has at least one subcarrier, and nc antennas or more. */
void sound(const bfc_config *c, const layout *l, const channel *estimate, subfields *out);

/* control.c */

const char *encode_control(const bfc_control *control, bfc_octets *out);
const char *decode_control(bfc_phy phy, const bfc_octets *in, bfc_control *out);

/* segment.c */

const char *segment(const bfc_octets *report, int32_t max_octets, bfc_segments *out);
const char *reassemble(const bfc_segments *in, bfc_octets *out);

#endif
