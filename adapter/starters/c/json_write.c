#include <string.h>

#include "json.h"
#include "protocol.h"

/* Nine decimals are a thousand times finer than any answer is judged. */
#define REAL_SCALE INT64_C(1000000000)
#define MAX_REAL 9e9

static bool comma_due, rehearsing;
static const char *last_key;
static bfc_fault first_fault;

void bfc_json_begin_rehearsal(void)
{
    rehearsing = true;
    first_fault = (bfc_fault){NULL, NULL};
}

bfc_fault bfc_json_end_rehearsal(void)
{
    rehearsing = comma_due = false;
    return first_fault;
}

void bfc_json_fault(const char *what)
{
    if (!first_fault.what)
        first_fault = (bfc_fault){what, last_key};
}

static void write_byte(char byte)
{
    if (!rehearsing)
        bfc_write_byte(byte);
}

static void begin_value(void)
{
    if (comma_due)
        write_byte(',');
    comma_due = true;
}

static void write_octet(uint8_t octet)
{
    static const char digits[] = "0123456789abcdef";
    write_byte(digits[octet >> 4]);
    write_byte(digits[octet & 15]);
}

static void write_bytes(const char *text, size_t length)
{
    while (length--)
        write_byte(*text++);
}

static void write_digits(uint64_t n)
{
    if (n >= 10)
        write_digits(n / 10);
    write_byte((char)('0' + n % 10));
}

void bfc_json_open(char bracket)
{
    begin_value();
    write_byte(bracket);
    comma_due = false;
}

void bfc_json_close(char bracket)
{
    write_byte(bracket);
    comma_due = true;
}

void bfc_json_key(const char *name)
{
    last_key = name;
    bfc_json_put_string(name);
    write_byte(':');
    comma_due = false;
}

void bfc_json_put_text(const char *text, size_t length)
{
    begin_value();
    write_byte('"');
    for (; length--; text++) {
        if ((uint8_t)*text < ' ' || *text == '"' || *text == '\\') {
            write_bytes("\\u00", 4);
            write_octet((uint8_t)*text);
        } else {
            write_byte(*text);
        }
    }
    write_byte('"');
}

void bfc_json_put_string(const char *text) { bfc_json_put_text(text, text ? strlen(text) : 0); }

void bfc_json_put_literal(const char *text, size_t length)
{
    begin_value();
    write_bytes(text, length);
}

void bfc_json_put_integer(int64_t n)
{
    bfc_json_put_literal("-", n < 0);
    write_digits(n < 0 ? 0 - (uint64_t)n : (uint64_t)n);
}

/* Not printf, which many firmware C libraries build without %f. */
void bfc_json_put_real(double x)
{
    bool writable = x > -MAX_REAL && x < MAX_REAL;
    if (!writable)
        bfc_json_fault(x != x ? "NaN" : "an infinite or huge number");
    if (!writable || rehearsing)
        return;
    int64_t scaled = (int64_t)((x < 0 ? -x : x) * REAL_SCALE + 0.5), fraction = scaled % REAL_SCALE;
    bfc_json_put_literal("-", x < 0 && scaled > 0);
    write_digits((uint64_t)(scaled / REAL_SCALE));
    write_bytes(".", fraction > 0);
    for (; fraction > 0; fraction = fraction * 10 % REAL_SCALE)
        write_digits((uint64_t)(fraction * 10 / REAL_SCALE));
}

void bfc_json_put_boolean(bool b) { bfc_json_put_literal(b ? "true" : "false", b ? 4 : 5); }

void bfc_json_put_hex(const uint8_t *octets, int32_t count)
{
    bfc_json_put_literal("\"", 1);
    for (int32_t i = 0; i < count; i++)
        write_octet(octets[i]);
    write_byte('"');
}

void bfc_json_put_line_break(void)
{
    write_byte('\n');
    comma_due = false;
}
