/* The bfconform adapter protocol, version 1, as C types.
 *
 * Requests arrive unchecked, because refusing invalid ones is part of the test: nr may be 9, an
 * index may be negative and a list may be too short. Two things are certain. A count never exceeds
 * its array, and a number too large for its type is saturated, so it is still out of range. */
#ifndef BFC_PROTOCOL_H
#define BFC_PROTOCOL_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The defaults hold the largest report and channel of any PHY. Lower them with -D on a small target,
 * and claim no more than fits. A request that is too large is answered "unsupported", with the name
 * of the macro to raise. */
#ifndef BFC_MAX_NR
#define BFC_MAX_NR 8
#endif
#ifndef BFC_MAX_TONES
#define BFC_MAX_TONES 1024
#endif
#ifndef BFC_MAX_OCTETS
#define BFC_MAX_OCTETS 131072
#endif
#ifndef BFC_MAX_LIST
#define BFC_MAX_LIST 4096
#endif
#ifndef BFC_MAX_ENTRIES
#define BFC_MAX_ENTRIES (BFC_MAX_LIST * BFC_MAX_NR * BFC_MAX_NR)
#endif

/* These leave room for negative cases, which ask for more than the standard allows. */
#define BFC_MAX_PAIRS (BFC_MAX_NR * (BFC_MAX_NR + 1) / 2)
#define BFC_MAX_SIDE 16
#define BFC_MAX_SEGMENTS 16

/* The `columns` of a table whose rows differ in length. Its values mean nothing. */
#define BFC_RAGGED (-1)

/* A name that the protocol does not have arrives as ..._OTHER. */
typedef enum { BFC_PHY_OTHER, BFC_VHT, BFC_HE, BFC_EDMG, BFC_CMMG, BFC_EHT } bfc_phy;
typedef enum { BFC_FEEDBACK_OTHER, BFC_SU, BFC_MU, BFC_CQI } bfc_feedback;
typedef enum { BFC_SNR_OTHER, BFC_SNR_AVERAGE, BFC_SNR_DELTA, BFC_SNR_CQI } bfc_snr_kind;
typedef enum {
    BFC_WIDTH_OTHER,
    BFC_WIDTH_20, BFC_WIDTH_40, BFC_WIDTH_80, BFC_WIDTH_160, BFC_WIDTH_80_80, BFC_WIDTH_320,
    BFC_WIDTH_540, BFC_WIDTH_1080,
    BFC_WIDTH_2160, BFC_WIDTH_4320, BFC_WIDTH_6480, BFC_WIDTH_8640
} bfc_width;

/* Members that an operation or a PHY does not take are 0. */
typedef struct {
    bfc_phy phy;
    bfc_width width;          /* the band: width to partial_bw */
    int32_t ng;               /* Ng itself, not its code; 0 is EDMG's dynamic grouping */
    int32_t ru_start, ru_end; /* HE */
    int32_t partial_bw;       /* EHT */
    int32_t nr, nc;           /* rows and columns of V, not minus one */
    bfc_feedback feedback;
    int32_t codebook;
    int32_t matrices; /* EDMG: the subfield as sent; with ng 0, the subcarriers minus one */
} bfc_config;

/* A MIMO Control field. */
typedef struct {
    bfc_config config;
    int32_t remaining;               /* all but EDMG */
    bool first;                      /* VHT, HE, EHT */
    int32_t token;                   /* VHT, HE, EHT */
    bool has_disallowed_subchannels; /* HE */
    int32_t disallowed_subchannels;  /* HE */
    int32_t timestamp;               /* CMMG */
    bool initiator, compressed;      /* EDMG */
    int32_t fbck_type;               /* EDMG */
} bfc_control;

typedef struct { int32_t count; int32_t value[BFC_MAX_LIST]; } bfc_integers;
typedef struct { int32_t count; double value[BFC_MAX_LIST]; } bfc_reals;
typedef struct { int32_t count; uint8_t value[BFC_MAX_OCTETS]; } bfc_octets;

/* Subcarriers in report order. `upper` marks those of the upper segment of 80+80 MHz. */
typedef struct {
    int32_t count;
    int16_t index[BFC_MAX_TONES];
    bool upper[BFC_MAX_TONES];
} bfc_tones;

/* Angles in wire order. Rows and columns count from 1: psi21 is {true, 2, 1}. */
typedef struct { bool psi; int32_t row, column; } bfc_angle;
typedef struct { int32_t count; bfc_angle angle[2 * BFC_MAX_PAIRS]; } bfc_angle_order;

/* The angles of one matrix, each list by column and then by row: phi11, phi21, ... phi22, ... */
typedef struct { bfc_integers phi, psi; } bfc_indices;
typedef struct { bfc_reals phi, psi; } bfc_radians;

typedef struct { double re, im; } bfc_complex;
typedef struct { int32_t rows, columns; bfc_complex entry[BFC_MAX_SIDE][BFC_MAX_SIDE]; } bfc_matrix;

/* A matrix for each of `count` subcarriers. BFC_ENTRY reads or sets an entry; all three count from 0. */
typedef struct { int32_t count, rows, columns; bfc_complex entry[BFC_MAX_ENTRIES]; } bfc_matrices;
#define BFC_ENTRY(m, k, row, column) ((m)->entry[((k) * (m)->rows + (row)) * (m)->columns + (column)])

/* Tables are stored row after row: value[row * columns + column]. */
typedef struct { int32_t rows, columns; int16_t value[BFC_MAX_TONES * BFC_MAX_PAIRS]; } bfc_index_table;
typedef struct { int32_t rows, columns; double value[BFC_MAX_TONES * (BFC_MAX_NR + 1)]; } bfc_db_table;

/* What follows the MIMO Control field. Parts that a report does not have are empty. */
typedef struct {
    bfc_reals snr;            /* nc averages in dB; not in EDMG */
    bfc_index_table phi, psi; /* a row for each subcarrier, ordered as in bfc_indices */
    bfc_db_table delta_snr;   /* MU: a row of nc for each delta-SNR subcarrier */
    bfc_db_table cqi;         /* CQI: a row of nc for each RU, and nothing else */
    bfc_tones tones;          /* EDMG with ng 0 */
} bfc_report;

/* Bits are counted before padding, octets after it. */
typedef struct { int32_t report_bits, mu_exclusive_bits, octets; } bfc_size;

/* In an answer, `octets` points into the request's report or to static memory of yours. */
typedef struct {
    int32_t remaining;
    bool first; /* not in CMMG */
    const uint8_t *octets;
    int32_t length;
} bfc_segment;
typedef struct { int32_t count; bfc_segment segment[BFC_MAX_SEGMENTS]; } bfc_segments;

/* How much of a PHY is implemented. A list is words with spaces between them, as in
 * .widths = "20 40 80". A member left out claims everything. */
typedef struct {
    bfc_phy phy;
    const char *ops; /* left out: the functions that are filled in */
    const char *widths, *ng, *feedback, *codebooks;
    int32_t max_nr, max_nc;
    const char *shapes; /* nr x nc, as in "2x1 4x2" */
    bool full_band;     /* no partial range of RUs, and no partial bandwidth */
    const char *omits;  /* members of answers that you do not give, as in "snr delta_snr" */
    bool no_refusals;   /* your code has no input checks, and gets no invalid request */
} bfc_claim;
typedef struct { const char *name, *version; bfc_claim claims[BFC_EHT]; } bfc_hello;

/* How an operation ends. `why` is for people, and must outlive the call. */
typedef enum { BFC_ANSWERED, BFC_REFUSED, BFC_UNSUPPORTED } bfc_status;
typedef struct { bfc_status status; const char *why; } bfc_result;
static inline bfc_result bfc_answer(void) { return (bfc_result){BFC_ANSWERED, ""}; }
static inline bfc_result bfc_refuse(const char *why) { return (bfc_result){BFC_REFUSED, why}; }
static inline bfc_result bfc_unsupported(const char *why) { return (bfc_result){BFC_UNSUPPORTED, why}; }

/* A function for each operation, or NULL. adapter.c says what each does. Each `out` arrives empty,
 * with its values zeroed. */
typedef struct {
    bfc_result (*sound)(const bfc_config *, const bfc_integers *, const bfc_matrices *, bfc_octets *);
    bfc_result (*encode_v)(const bfc_config *, const bfc_matrices *, const bfc_reals *, const bfc_db_table *, bfc_octets *);
    bfc_result (*decode_v)(const bfc_config *, const bfc_octets *, bfc_matrices *);
    bfc_result (*encode)(const bfc_config *, const bfc_report *, bfc_octets *);
    bfc_result (*decode)(const bfc_config *, const bfc_octets *, bfc_report *);
    bfc_result (*control_encode)(const bfc_control *, bfc_octets *);
    bfc_result (*control_decode)(bfc_phy, const bfc_octets *, bfc_control *);
    bfc_result (*segment)(bfc_phy, const bfc_octets *, int32_t, bfc_segments *);
    bfc_result (*reassemble)(bfc_phy, const bfc_segments *, bfc_octets *);
    bfc_result (*angle_order)(const bfc_config *, bfc_angle_order *);
    bfc_result (*tones)(const bfc_config *, bfc_tones *);
    bfc_result (*delta_tones)(const bfc_config *, bfc_tones *);
    bfc_result (*snr_encode)(bfc_phy, bfc_snr_kind, const bfc_reals *, bfc_integers *);
    bfc_result (*snr_decode)(bfc_phy, bfc_snr_kind, const bfc_integers *, bfc_reals *);
    bfc_result (*angle_quantize)(const bfc_config *, const bfc_radians *, bfc_indices *);
    bfc_result (*angle_dequantize)(const bfc_config *, const bfc_indices *, bfc_radians *);
    bfc_result (*compress)(const bfc_config *, const bfc_matrix *, bfc_indices *);
    bfc_result (*decompress)(const bfc_config *, const bfc_indices *, bfc_matrix *);
    bfc_result (*size)(const bfc_config *, bfc_size *);
    bfc_result (*groupings)(bfc_phy, int32_t, bfc_integers *);
} bfc_functions;

/* adapter.c defines these. */
extern const bfc_hello adapter_hello;
bfc_functions adapter_functions(void);

/* io.c defines these. */
int bfc_read_byte(void);
void bfc_write_byte(char byte);

/* Answers requests until the input ends. */
void bfc_serve(void);

#ifdef __cplusplus
}
#endif

#endif
