/* The subcarriers that a report covers: VHT 7.3.1.32 and 7.3.1.33, HE 9.4.1.65. */
#include "feedback.h"

#define RUS_IN_80 37
#define VHT_160_SHIFT 128
#define HE_160_SHIFT 512

/* Up to 80 MHz. Subcarriers step inwards from the edge, and `inner` is always one of them. */
static const struct {
    int16_t inner, edge, pilots[4];
} vht_bands[] = {
    [BFC_WIDTH_20] = {1, 28, {7, 21}},
    [BFC_WIDTH_40] = {2, 58, {11, 25, 53}},
    [BFC_WIDTH_80] = {2, 122, {11, 39, 75, 103}},
};

/* The start and end subcarriers of each 26-tone RU, for Ng 4 and for Ng 16. */
typedef struct { int16_t start, end; } ru_bounds;
static const ru_bounds he_20[2][9] = {
    {{-122, -96}, {-96, -68}, {-68, -40}, {-44, -16}, {-16, 16}, {16, 44}, {40, 68},
     {68, 96}, {96, 122}},
    {{-122, -84}, {-100, -68}, {-68, -36}, {-52, -4}, {-20, 20}, {4, 52}, {36, 68},
     {68, 100}, {84, 122}},
};
static const ru_bounds he_40[2][18] = {
    {{-244, -216}, {-220, -192}, {-192, -164}, {-164, -136}, {-136, -108}, {-112, -84}, {-84, -56},
     {-56, -28}, {-32, -4}, {4, 32}, {28, 56}, {56, 84}, {84, 112}, {108, 136},
     {136, 164}, {164, 192}, {192, 220}, {216, 244}},
    {{-244, -212}, {-228, -180}, {-196, -164}, {-164, -132}, {-148, -100}, {-116, -84}, {-84, -52},
     {-68, -20}, {-36, -4}, {4, 36}, {20, 68}, {52, 84}, {84, 116}, {100, 148},
     {132, 164}, {164, 196}, {180, 228}, {212, 244}},
};
static const ru_bounds he_80[2][37] = {
    {{-500, -472}, {-476, -448}, {-448, -420}, {-420, -392}, {-392, -364}, {-368, -340}, {-340, -312},
     {-312, -284}, {-288, -260}, {-260, -232}, {-232, -204}, {-204, -176}, {-180, -152}, {-152, -124},
     {-124, -96}, {-100, -72}, {-72, -44}, {-44, -16}, {-16, 16}, {16, 44}, {44, 72},
     {72, 100}, {96, 124}, {124, 152}, {152, 180}, {176, 204}, {204, 232}, {232, 260},
     {260, 288}, {284, 312}, {312, 340}, {340, 368}, {364, 392}, {392, 420}, {420, 448},
     {448, 476}, {472, 500}},
    {{-500, -468}, {-484, -436}, {-452, -420}, {-420, -388}, {-404, -356}, {-372, -340}, {-340, -308},
     {-324, -276}, {-292, -260}, {-260, -228}, {-244, -196}, {-212, -164}, {-180, -148}, {-164, -116},
     {-132, -84}, {-100, -68}, {-84, -36}, {-52, -4}, {-20, 20}, {4, 52}, {36, 84},
     {68, 100}, {84, 132}, {116, 164}, {148, 180}, {164, 212}, {196, 244}, {228, 260},
     {260, 292}, {276, 324}, {308, 340}, {340, 372}, {356, 404}, {388, 420}, {420, 452},
     {436, 484}, {468, 500}},
};

static const struct {
    int16_t rus;
    const ru_bounds *ng_4, *ng_16;
} he_bands[] = {
    [BFC_WIDTH_20] = {9, he_20[0], he_20[1]},
    [BFC_WIDTH_40] = {18, he_40[0], he_40[1]},
    [BFC_WIDTH_80] = {RUS_IN_80, he_80[0], he_80[1]},
};

/* 160 and 80+80 MHz are two blocks of 80 MHz, the lower one first. */
static int blocks(const bfc_config *c) { return c->width > BFC_WIDTH_80 ? 2 : 1; }
static bfc_width block_width(const bfc_config *c) { return blocks(c) == 2 ? BFC_WIDTH_80 : c->width; }

static int32_t append(const bfc_config *c, int block, int tone, bfc_tones *out)
{
    int shift = c->width != BFC_WIDTH_160 ? 0 : c->phy == BFC_VHT ? VHT_160_SHIFT : HE_160_SHIFT;
    if (out) {
        out->index[out->count] = (int16_t)(block ? tone + shift : tone - shift);
        out->upper[out->count++] = block;
    }
    return 1;
}

/* Every set is mirrored about 0, so these two take a subcarrier's distance from it. */
static bool in_vht_set(bfc_width width, int32_t ng, int distance)
{
    for (int i = 0; i < 4 && ng == 1; i++)
        if (distance == vht_bands[width].pilots[i])
            return false;
    return distance == vht_bands[width].inner ||
           (distance > vht_bands[width].inner && (vht_bands[width].edge - distance) % ng == 0);
}

static bool in_he_superset(bfc_width width, int32_t ng, int distance)
{
    if (width == BFC_WIDTH_20 && (distance == 2 || distance == 122))
        return true;
    return distance >= 4 && (distance - 4) % ng == 0;
}

static int32_t vht_tones(const bfc_config *c, int32_t ng, bfc_tones *out)
{
    bfc_width width = block_width(c);
    int32_t count = 0;
    for (int block = 0; block < blocks(c); block++)
        for (int tone = -vht_bands[width].edge; tone <= vht_bands[width].edge; tone++)
            if (in_vht_set(width, ng, tone < 0 ? -tone : tone))
                count += append(c, block, tone, out);
    return count;
}

static int32_t he_tones(const bfc_config *c, bfc_tones *out)
{
    bfc_width width = block_width(c);
    const ru_bounds *bounds = c->ng == 4 ? he_bands[width].ng_4 : he_bands[width].ng_16;
    int first_block = c->ru_start / RUS_IN_80, last_block = c->ru_end / RUS_IN_80;
    int32_t count = 0;
    for (int block = first_block; block <= last_block; block++) {
        int start = bounds[block == first_block ? c->ru_start % RUS_IN_80 : 0].start;
        int end = bounds[block == last_block ? c->ru_end % RUS_IN_80 : RUS_IN_80 - 1].end;
        for (int tone = start; tone <= end; tone++)
            if (in_he_superset(width, c->ng, tone < 0 ? -tone : tone))
                count += append(c, block, tone, out);
    }
    return count;
}

const char *check_band(const bfc_config *c)
{
    if (c->width < BFC_WIDTH_20 || c->width > BFC_WIDTH_80_80)
        return "no such width";
    if (c->phy == BFC_VHT)
        return c->ng == 1 || c->ng == 2 || c->ng == 4 ? NULL : "Ng is not 1, 2 or 4";
    if (c->ng != 4 && c->ng != 16)
        return "Ng is not 4 or 16";
    if (c->ru_start < 0 || c->ru_start > c->ru_end || c->ru_end >= blocks(c) * he_bands[block_width(c)].rus)
        return "the RU range is reversed or outside the band";
    return NULL;
}

int32_t matrix_tones(const bfc_config *c, bfc_tones *out)
{
    return c->phy == BFC_VHT ? vht_tones(c, c->ng, out) : he_tones(c, out);
}

int32_t delta_tones(const bfc_config *c, bfc_tones *out)
{
    return c->phy == BFC_VHT ? vht_tones(c, 2 * c->ng, out) : he_tones(c, out);
}
