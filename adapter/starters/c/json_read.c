#include "json.h"
#include "protocol.h"

#define END_OF_INPUT (-1)
#define MAX_DEPTH 32     /* bounds the stack that bfc_json_skip takes */
#define MAX_EXPONENT 999 /* beyond the range of a double */

static int ahead = '\n';
static const char *first_problem;

static bool at_line_end(void) { return ahead == '\n' || ahead == END_OF_INPUT; }
static bool at_space(void) { return ahead == ' ' || ahead == '\t' || ahead == '\r'; }
static bool at_byte_order_mark(void) { return ahead == 0xef || ahead == 0xbb || ahead == 0xbf; }
static bool at_digit(void) { return ahead >= '0' && ahead <= '9'; }

/* Never reads past a line break: the next request may not come until this one is answered. */
static int take(void)
{
    int c = ahead;
    if (!at_line_end())
        ahead = bfc_read_byte();
    return c;
}

static bool take_if(int c) { return ahead == c && take() == c; }

void bfc_json_complain(const char *problem)
{
    if (!first_problem)
        first_problem = problem;
}

static bool syntax_error(void)
{
    bfc_json_complain("the request is not well-formed JSON");
    while (!at_line_end())
        take();
    return false;
}

int bfc_json_peek(void)
{
    while (at_space())
        take();
    return ahead;
}

static bool expect(int c) { return bfc_json_peek() == c ? take_if(c) : syntax_error(); }

static void expect_literal(const char *text)
{
    while (*text && take_if(*text))
        text++;
    if (*text)
        syntax_error();
}

static bool wrong_type(void)
{
    bfc_json_skip();
    bfc_json_complain("a member has the wrong type");
    return false;
}

bool bfc_json_begin_line(void)
{
    first_problem = NULL;
    while (ahead == '\n' || at_space() || at_byte_order_mark())
        ahead = bfc_read_byte();
    return ahead != END_OF_INPUT;
}

const char *bfc_json_end_line(void)
{
    bfc_json_peek();
    if (!at_line_end())
        syntax_error();
    return first_problem;
}

static bool step(int32_t n, int open, int close)
{
    if (n == 0 && bfc_json_peek() == 'n') {
        expect_literal("null");
        return false;
    }
    if (n == 0 && !take_if(open))
        return wrong_type();
    bfc_json_peek();
    if (take_if(close))
        return false;
    return n < INT32_MAX ? n == 0 || expect(',') : syntax_error();
}

bool bfc_json_element(int32_t n) { return step(n, '[', ']'); }

bool bfc_json_member(int32_t n, char *name, size_t size)
{
    if (!step(n, '{', '}'))
        return false;
    if (bfc_json_peek() != '"')
        return syntax_error();
    bfc_json_word(name, size);
    return expect(':');
}

int bfc_json_hex_digit(int c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    if (c >= 'a' && c <= 'f')
        return c - 'a' + 10;
    return c >= 'A' && c <= 'F' ? c - 'A' + 10 : -1;
}

/* The protocol's names are printable ASCII, so any other escape may as well be '?'. */
static int escaped(void)
{
    int code = 0;
    if (take() != 'u')
        return '?';
    for (int i = 0; i < 4 && bfc_json_hex_digit(ahead) >= 0; i++)
        code = code * 16 + bfc_json_hex_digit(take());
    return code >= ' ' && code <= '~' ? code : '?';
}

int bfc_json_character(int32_t n)
{
    if (n == 0 && !(bfc_json_peek() == '"' ? take_if('"') : wrong_type()))
        return -1;
    if (at_line_end() || ahead < ' ' || n == INT32_MAX) {
        syntax_error();
        return -1;
    }
    if (take_if('"'))
        return -1;
    return take_if('\\') ? escaped() : take();
}

void bfc_json_word(char *word, size_t size)
{
    int32_t n = 0;
    for (int c; (c = bfc_json_character(n)) >= 0; n++)
        if ((size_t)n < size)
            word[n] = (char)c;
    word[(size_t)n < size ? n : 0] = '\0';
}

/* Appends a run of digits to *x, and returns how many of them it kept. A double holds 17. */
static int digits(double *x, int *dropped)
{
    int kept = 0;
    *dropped = 0;
    if (!at_digit())
        syntax_error();
    while (at_digit()) {
        int digit = take() - '0';
        if (*x >= 1e18) {
            *dropped += *dropped < MAX_EXPONENT;
        } else {
            *x = *x * 10 + digit;
            kept += kept < MAX_EXPONENT;
        }
    }
    return kept;
}

/* Not strtod, which allocates in some C libraries and follows the locale in all. */
double bfc_json_number(void)
{
    double x = 0, written = 0, scale = 1;
    int exponent, ignored;
    bool negative = bfc_json_peek() == '-' && take_if('-');
    if (!negative && !at_digit())
        return wrong_type();
    digits(&x, &exponent);
    if (take_if('.'))
        exponent -= digits(&x, &ignored);
    if (take_if('e') || take_if('E')) {
        int sign = !take_if('+') && take_if('-') ? -1 : 1;
        digits(&written, &ignored);
        exponent += sign * (written < MAX_EXPONENT ? (int)written : MAX_EXPONENT);
    }
    /* The limit on the scale keeps the result finite. */
    for (int i = exponent < 0 ? -exponent : exponent; i > 0 && scale < 1e280; i--)
        scale *= 10;
    x = exponent < 0 ? x / scale : x * scale;
    return negative ? -x : x;
}

bool bfc_json_boolean(void)
{
    int c = bfc_json_peek();
    if (c != 't' && c != 'f')
        return wrong_type();
    expect_literal(c == 't' ? "true" : "false");
    return c == 't';
}

static void skip(int depth)
{
    char unused[1];
    int c = bfc_json_peek();
    if (c == '{' && depth < MAX_DEPTH)
        for (int32_t n = 0; bfc_json_member(n, unused, sizeof unused); n++)
            skip(depth + 1);
    else if (c == '[' && depth < MAX_DEPTH)
        for (int32_t n = 0; bfc_json_element(n); n++)
            skip(depth + 1);
    else if (c == '"')
        bfc_json_word(unused, sizeof unused);
    else if (c == 't' || c == 'f')
        bfc_json_boolean();
    else if (c == 'n')
        expect_literal("null");
    else if (c == '-' || at_digit())
        bfc_json_number();
    else
        syntax_error();
}

void bfc_json_skip(void) { skip(0); }
