/* Trigonometry by shifts and additions. It relies on >> of a negative number keeping the sign. */
#include "feedback.h"

#define STEPS 28
#define INVERSE_GAIN 163008219 /* ONE times the product of cos(atan(2^-i)) over the steps */

/* atan(2^-i) */
static const turn step_angle[STEPS] = {
    536870912, 316933406, 167458907, 85004756, 42667331, 21354465, 10679838, 5340245, 2670163,
    1335087, 667544, 333772, 166886, 83443, 41722, 20861, 10430, 5215, 2608, 1304, 652, 326, 163,
    81, 41, 20, 10, 5};

static phasor step(phasor z, int i, bool anticlockwise)
{
    int32_t sign = 2 * anticlockwise - 1; /* not a branch, which no processor could predict */
    return (phasor){z.re - sign * (z.im >> i), z.im + sign * (z.re >> i)};
}

phasor unit_phasor(turn angle)
{
    /* The steps reach only a little over a quarter turn either way. */
    bool left = (turn)(angle + QUARTER_TURN) >= HALF_TURN;
    phasor z = {left ? -INVERSE_GAIN : INVERSE_GAIN, 0};
    turn to_go = left ? angle - HALF_TURN : angle;
    for (int i = 0; i < STEPS; i++) {
        bool anticlockwise = to_go < HALF_TURN;
        z = step(z, i, anticlockwise);
        to_go = anticlockwise ? to_go - step_angle[i] : to_go + step_angle[i];
    }
    return z;
}

turn phase_of(phasor z)
{
    turn angle = z.re < 0 ? HALF_TURN : 0;
    if (z.re < 0)
        z = (phasor){-z.re, -z.im};
    for (int i = 0; i < STEPS && z.im != 0; i++) {
        bool anticlockwise = z.im < 0;
        z = step(z, i, anticlockwise);
        angle = anticlockwise ? angle - step_angle[i] : angle + step_angle[i];
    }
    return angle;
}

phasor multiply(phasor a, phasor b)
{
    return (phasor){(int32_t)(((int64_t)a.re * b.re - (int64_t)a.im * b.im) / ONE),
                    (int32_t)(((int64_t)a.re * b.im + (int64_t)a.im * b.re) / ONE)};
}
