/* JSON Lines, read and written a byte at a time so that no line is ever held in memory. */
#ifndef BFC_JSON_H
#define BFC_JSON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Reading. A value of the wrong type is skipped and read as zero, and a syntax error skips the rest
 * of the line. Either is kept for bfc_json_end_line, so callers need not check each step. */

/* Waits for a line that is not blank. Returns false at the end of the input. */
bool bfc_json_begin_line(void);
/* Returns the line's first problem, or NULL. */
const char *bfc_json_end_line(void);
void bfc_json_complain(const char *problem);

/* Returns the first character of the next value, and leaves it unread. */
int bfc_json_peek(void);
/* Steps to element n of a list, and returns false after the last. null is an empty list. */
bool bfc_json_element(int32_t n);
/* Steps to member n of an object and reads its name. Returns false after the last. */
bool bfc_json_member(int32_t n, char *name, size_t size);
/* Returns character n of a string, or -1 after the last. */
int bfc_json_character(int32_t n);
/* Reads a string. One that does not fit is read as "". */
void bfc_json_word(char *word, size_t size);
double bfc_json_number(void);
bool bfc_json_boolean(void);
void bfc_json_skip(void);
/* Returns the value of a hex digit, or -1. */
int bfc_json_hex_digit(int c);

/* Writing. Commas are put in where they belong. */

/* What is sent cannot be taken back, so an answer is first written in a rehearsal, which sends
 * nothing. Its end returns the first value that could not be written and the member that holds it. */
typedef struct { const char *what, *member; } bfc_fault;
void bfc_json_begin_rehearsal(void);
bfc_fault bfc_json_end_rehearsal(void);
void bfc_json_fault(const char *what);

void bfc_json_open(char bracket);
void bfc_json_close(char bracket);
void bfc_json_key(const char *name);
void bfc_json_put_text(const char *text, size_t length);
void bfc_json_put_string(const char *text);
void bfc_json_put_literal(const char *text, size_t length);
void bfc_json_put_integer(int64_t n);
void bfc_json_put_real(double x);
void bfc_json_put_boolean(bool b);
void bfc_json_put_hex(const uint8_t *octets, int32_t count);
void bfc_json_put_line_break(void);

#endif
