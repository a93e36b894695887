#include "query/suggest.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    LONGEST_NAME = 63
};

static size_t least(size_t x, size_t y)
{
    return x < y ? x : y;
}

static int same_letter(char x, char y)
{
    return tolower((unsigned char)x) == tolower((unsigned char)y);
}

/* Insertions, deletions, changes and swaps of neighbours count 1 each. */
static size_t edit_distance(const char *x, size_t m, const char *y, size_t n)
{
    size_t rows[3][LONGEST_NAME + 1] = {{0}};
    for (size_t i = 0; i <= m; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        for (size_t j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + !same_letter(x[i - 1], y[j - 1]));
            if (i > 1 && j > 1 && same_letter(x[i - 1], y[j - 2]) &&
                same_letter(x[i - 2], y[j - 1]))
                row[j] = least(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[m % 3][n];
}

void suggestion_consider(suggestion *res, const char *name)
{
    size_t m = strlen(res->typed), n = strlen(name), shorter = least(m, n);
    if (m > LONGEST_NAME || n > LONGEST_NAME)
        return;
    size_t distance = edit_distance(res->typed, m, name, n);
    if (shorter >= 3 && strncasecmp(res->typed, name, shorter) == 0)
        distance = least(distance, 1);
    if (distance <= (shorter + 1) / 3 && (!res->best || distance < res->distance)) {
        res->best = name;
        res->distance = distance;
    }
}
