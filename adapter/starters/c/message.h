/* What the files of the protocol share. adapter.c needs none of it. */
#ifndef BFC_MESSAGE_H
#define BFC_MESSAGE_H

#include "protocol.h"

#define LENGTH(array) ((int32_t)(sizeof(array) / sizeof(array)[0]))
#define MAX_WORD 32 /* longer than any name in the protocol */

typedef enum {
    HELLO, TONES, DELTA_TONES, ANGLE_ORDER, SNR_ENCODE, SNR_DECODE, ANGLE_QUANTIZE, ANGLE_DEQUANTIZE,
    COMPRESS, DECOMPRESS, SIZE, ENCODE, DECODE, CONTROL_ENCODE, CONTROL_DECODE, SEGMENT, REASSEMBLE,
    GROUPINGS, SOUND, ENCODE_V, DECODE_V, UNKNOWN
} operation;

/* The members of `in`. Those before M_LISTS are single values, which an operation may require. */
typedef enum {
    M_PHY, M_WIDTH, M_NG, M_RU_START, M_RU_END, M_PARTIAL_BW, M_NR, M_NC, M_FEEDBACK, M_CODEBOOK,
    M_MATRICES, M_REMAINING, M_FIRST, M_TOKEN, M_DISALLOWED_SUBCHANNELS, M_TIMESTAMP, M_INITIATOR,
    M_COMPRESSED, M_FBCK_TYPE, M_KIND, M_CAPABILITY, M_MAX_OCTETS, M_HEX,
    M_LISTS,
    M_DB = M_LISTS, M_CODES, M_PHI, M_PSI, M_V, M_SNR, M_DELTA_SNR, M_CQI, M_TONES, M_SEGMENTS,
    M_SUBCARRIERS, M_H,
    M_COUNT
} bfc_member;

/* A set of the members before M_LISTS. */
typedef uint32_t bfc_members;
#define BIT(member) ((bfc_members)1 << (member))

/* A request and its answer. They share memory: `octets` is decode's input and encode's output. */
typedef struct {
    bool has_id;
    int64_t id;
    char op[MAX_WORD];
    bfc_members present;
    const char *too_large; /* which buffer a list did not fit, or NULL */
    bool fraction;         /* in `radians`, which therefore cannot be indices */
    int depth;             /* of the lists around each entry of v or h; 0 if there is no entry */

    bfc_control control;
    bfc_snr_kind kind;
    int32_t capability, max_octets;
    bfc_reals db;
    bfc_integers integers;
    bfc_radians radians;
    bfc_indices indices;
    bfc_angle_order order;
    bfc_matrix v;
    bfc_size size;
    bfc_report report;
    bfc_octets octets, segment_octets;
    bfc_segments segments;
    bfc_matrices matrices; /* last, because its entries are too many to zero for every request */
} bfc_message;

#define TOO_LARGE(macro) "the request is too large: raise " macro " (see protocol.h)"

/* The protocol's names, in the order of their enumerations. */
extern const char *const bfc_member_names[M_COUNT];
extern const char *const bfc_phy_names[BFC_EHT + 1];
extern const char *const bfc_width_names[BFC_WIDTH_8640 + 1];
extern const char *const bfc_feedback_names[BFC_CQI + 1];

/* operations.c. Only bfc_find_operation knows UNKNOWN. */
operation bfc_find_operation(const char *name);
const char *bfc_operation_name(operation op);
bfc_members bfc_required_members(operation op, const bfc_config *c);
bool bfc_is_filled_in(operation op);
bfc_result bfc_call(operation op, bfc_message *m);
void bfc_write_out(operation op, const bfc_config *asked, const bfc_message *m);

/* Reads the object of one line into a zeroed message. */
void bfc_read_request(bfc_message *m);
/* Reads v or h: one matrix into m->v, or a list of them into m->matrices. */
void bfc_read_matrices(bfc_message *m);
/* Counts one more element if it fits, and otherwise keeps too_large. */
bool bfc_grow(bfc_message *m, int32_t *count, int32_t capacity, const char *too_large);
/* Counts one more row of a table. */
void bfc_end_row(int32_t *rows, int32_t *columns, int32_t length);

/* Each writes members of `out`. filled_in is the operations to claim, as words. */
void bfc_write_hello(const bfc_hello *hello, const char *filled_in);
void bfc_write_integers(bfc_member name, const bfc_integers *list);
void bfc_write_reals(bfc_member name, const bfc_reals *list);
void bfc_write_octets(const bfc_octets *octets);
void bfc_write_tones(const bfc_tones *tones, bool with_segments);
void bfc_write_angle_order(const bfc_angle_order *order);
void bfc_write_matrix(const bfc_matrix *v);
void bfc_write_matrices(const bfc_matrices *v);
void bfc_write_size(const bfc_size *size);
void bfc_write_report(const bfc_report *report);
void bfc_write_control(const bfc_control *control, bfc_members members);
void bfc_write_segments(const bfc_segments *segments, bool with_first);

#endif
