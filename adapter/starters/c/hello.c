/* From a bfc_hello to the members of the reply to hello. */
#include <string.h>

#include "json.h"
#include "message.h"

#define DIGITS "0123456789"

/* A word that is not of the form expected is sent as text, for bfconform to name. */
static void put_number(const char *word, size_t length)
{
    bool number = strspn(word, DIGITS) == length && (length == 1 || word[0] != '0');
    (number ? bfc_json_put_literal : bfc_json_put_text)(word, length);
}

/* 4x2 is [4,2]. */
static void put_shape(const char *word, size_t length)
{
    size_t nr = strspn(word, DIGITS);
    if (nr == 0 || word[nr] != 'x') {
        bfc_json_put_text(word, length);
        return;
    }
    bfc_json_open('[');
    put_number(word, nr);
    put_number(word + nr + 1, length - nr - 1);
    bfc_json_close(']');
}

static void put_words(const char *name, const char *words, void (*put)(const char *, size_t))
{
    if (!words)
        return;
    bfc_json_key(name);
    bfc_json_open('[');
    for (size_t length; *(words += strspn(words, " ,")); words += length) {
        length = strcspn(words, " ,");
        put(words, length);
    }
    bfc_json_close(']');
}

static void put_limit(const char *name, int32_t limit)
{
    if (!limit)
        return;
    bfc_json_key(name);
    bfc_json_put_integer(limit);
}

static void put_claim(const bfc_claim *claim, const char *filled_in)
{
    bfc_json_key(bfc_phy_names[claim->phy]);
    bfc_json_open('{');
    put_words("ops", claim->ops ? claim->ops : filled_in, bfc_json_put_text);
    put_words("widths", claim->widths, bfc_json_put_text);
    put_words("ng", claim->ng, put_number);
    put_words("feedback", claim->feedback, bfc_json_put_text);
    put_words("codebooks", claim->codebooks, put_number);
    put_words("shapes", claim->shapes, put_shape);
    put_words("omits", claim->omits, bfc_json_put_text);
    put_limit("max_nr", claim->max_nr);
    put_limit("max_nc", claim->max_nc);
    if (claim->full_band) {
        bfc_json_key("full_band");
        bfc_json_put_boolean(true);
    }
    if (claim->no_refusals) {
        bfc_json_key("refusals");
        bfc_json_put_boolean(false);
    }
    bfc_json_close('}');
}

void bfc_write_hello(const bfc_hello *hello, const char *filled_in)
{
    bfc_json_key("protocol");
    bfc_json_put_integer(1);
    bfc_json_key("name");
    bfc_json_put_string(hello->name);
    bfc_json_key("version");
    bfc_json_put_string(hello->version);
    bfc_json_key("claims");
    bfc_json_open('{');
    for (int32_t i = 0; i < LENGTH(hello->claims); i++)
        if (hello->claims[i].phy != BFC_PHY_OTHER)
            put_claim(&hello->claims[i], filled_in);
    bfc_json_close('}');
}
