#include "cli/plot/palette.h"

#include <math.h>

/* Okabe and Ito's palette, less its yellow, which is faint on white. */
static const colour lines[LINE_COLOURS] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7,
                                           0x000000, 0xE69F00, 0x56B4E9};

/* Paul Tol's light palette, with a lilac in place of its olive, which is too like its pear. */
static const colour fills[] = {0x77AADD, 0xEEDD88, 0x44BB99, 0xFFAABB, 0xEE8866,
                               0x99DDFF, 0xBBCC33, 0xCCBBEE, 0xDDDDDD};

/* From Cynthia Brewer's RdBu. */
static const colour diverging[] = {0xB2182B, 0xEF8A62, 0xFDDBC7, 0xF7F7F7,
                                   0xD1E5F0, 0x67A9CF, 0x2166AC};

pen curve_pen(slong index)
{
    return (pen){lines[index % LINE_COLOURS], 1.1, (int)(index % DASH_PATTERNS)};
}

colour allocation_colour(const alice_alloc_t a, slong index)
{
    if (a->boxes == 2 || a->boxes == 3)
        index = a->counts[1] + (a->boxes == 3 ? 3 * a->counts[2] : 0);
    return fills[index % (slong)(sizeof fills / sizeof *fills)];
}

colour payoff_colour(double payoff)
{
    double place = 3 * (fmin(1, fmax(-1, payoff)) + 1);
    int below = (int)fmin(place, 5);
    colour res = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        double from = diverging[below] >> shift & 255, to = diverging[below + 1] >> shift & 255;
        res |= (colour)lround(from + (place - below) * (to - from)) << shift;
    }
    return res;
}
