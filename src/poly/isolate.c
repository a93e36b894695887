#include "poly/isolate.h"

#include "base/memory.h"

enum {
    QUICK_BISECTIONS = 8
};
static const fmpz one = 1;

void alice_roots_clear(alice_roots *roots)
{
    for (slong i = 0; i < roots->length; i++)
        alice_root_clear(roots->root + i);
    flint_free(roots->root);
    *roots = (alice_roots){0};
}

alice_root *alice_roots_push(alice_roots *roots)
{
    roots->root = alice_grow(roots->root, roots->length, sizeof *roots->root);
    alice_root *last = roots->root + roots->length++;
    alice_root_init(last);
    return last;
}

/* By binary insertion, since a comparison narrows its operands, which qsort does not allow. */
void alice_roots_sort(alice_roots *roots)
{
    slong kept = 0;
    for (slong i = 0; i < roots->length; i++) {
        alice_root next = roots->root[i];
        slong from = 0, to = kept;
        int order = 1;
        while (from < to) {
            slong middle = (from + to) / 2;
            order = alice_root_cmp(&next, roots->root + middle);
            if (order == 0) {
                roots->root[middle].multiplicity += next.multiplicity;
                alice_root_clear(&next);
                break;
            }
            if (order < 0)
                to = middle;
            else
                from = middle + 1;
        }
        if (order != 0) {
            memmove(roots->root + from + 1, roots->root + from, (kept++ - from) * sizeof next);
            roots->root[from] = next;
        }
    }
    roots->length = kept;
}

/* Descartes' bound on the roots of g in (0,1), capped at 2. It is exact when it is 0 or 1. */
static int root_bound(const fmpz_poly_t g)
{
    fmpz_poly_t image;
    fmpz_poly_init(image);
    fmpz_poly_reverse(image, g, g->length);
    fmpz_poly_taylor_shift(image, image, &one);
    int changes = 0;
    for (slong i = 0, last = 0; i < image->length && changes < 2; i++) {
        int sign = fmpz_sgn(image->coeffs + i);
        changes += sign * last < 0;
        if (sign != 0)
            last = sign;
    }
    fmpz_poly_clear(image);
    return changes;
}

/* An open interval still to be searched, and the polynomial mapped from it to (0,1). */
typedef struct {
    fmpz_poly_t mapped;
    fmpq_t lower, upper;
} piece;

static void piece_init(piece *p)
{
    fmpz_poly_init(p->mapped);
    fmpq_init(p->lower);
    fmpq_init(p->upper);
}

static void piece_clear(piece *p)
{
    fmpz_poly_clear(p->mapped);
    fmpq_clear(p->lower);
    fmpq_clear(p->upper);
}

/* Leaves the upper half in `whole`, and initialises `half` to the lower. */
static void bisect(piece *half, piece *whole)
{
    piece_init(half);
    fmpz_poly_swap(half->mapped, whole->mapped);
    _fmpz_poly_scale_2exp(half->mapped->coeffs, half->mapped->length, -1);
    fmpz_poly_taylor_shift(whole->mapped, half->mapped, &one);
    fmpq_set(half->lower, whole->lower);
    fmpq_add(half->upper, whole->lower, whole->upper);
    fmpq_div_2exp(half->upper, half->upper, 1);
    fmpq_set(whole->lower, half->upper);
}

/* Divides out a root at x, so that x can serve as the end of an isolating interval. */
static void deflate(fmpz_poly_t f, const fmpq_t x)
{
    if (alice_poly_sign_at(f, x) != 0)
        return;
    fmpz_poly_t linear;
    fmpz_poly_init(linear);
    alice_rational_minpoly(linear, x);
    fmpz_poly_div(f, f, linear);
    fmpz_poly_clear(linear);
}

/* An interval from an integer, with a power of two for its width, that covers the search. */
static void first_piece(piece *res, fmpz_poly_t f, const alice_root *left, const alice_root *right)
{
    fmpz *from = fmpq_numref(res->lower), *to = fmpq_numref(res->upper);
    fmpz_poly_bound_roots(to, f);
    fmpz_add_ui(to, to, 1);
    fmpz_neg(from, to);
    if (left)
        fmpz_fdiv_q(from, fmpq_numref(left->lower), fmpq_denref(left->lower));
    if (right)
        fmpz_cdiv_q(to, fmpq_numref(right->upper), fmpq_denref(right->upper));
    fmpz_sub(to, to, from);
    slong scale = fmpz_sgn(to) > 0 ? fmpz_clog_ui(to, 2) : 0;
    fmpz_one_2exp(to, scale);
    fmpz_add(to, to, from);
    deflate(f, res->lower);
    deflate(f, res->upper);
    fmpz_poly_taylor_shift(res->mapped, f, from);
    _fmpz_poly_scale_2exp(res->mapped->coeffs, res->mapped->length, scale);
}

/* A piece's only root is simple, so it lies between two points just if f changes sign there. */
static bool excludes(piece *p, const fmpz_poly_t f, const alice_root *left, const alice_root *right,
                     int bisections)
{
    const fmpq *from = left && fmpq_cmp(left->lower, p->lower) > 0 ? left->lower : p->lower;
    const fmpq *to = right && fmpq_cmp(right->upper, p->upper) < 0 ? right->upper : p->upper;
    int bound = fmpq_cmp(from, to) < 0 ? root_bound(p->mapped) : 0;
    if (bound < 2)
        return bound == 0 || alice_poly_sign_at(f, from) * alice_poly_sign_at(f, to) > 0;
    if (bisections == 0)
        return false;
    piece half;
    bisect(&half, p);
    bool excluded = !fmpz_is_zero(p->mapped->coeffs) &&
                    excludes(&half, f, left, right, bisections - 1) &&
                    excludes(p, f, left, right, bisections - 1);
    piece_clear(&half);
    return excluded;
}

bool alice_roots_excluded(const fmpz_poly_t f, const alice_root *left, const alice_root *right)
{
    if (f->length <= 1)
        return true;
    piece whole;
    fmpz_poly_t deflated;
    piece_init(&whole);
    fmpz_poly_init(deflated);
    fmpz_poly_set(deflated, f);
    first_piece(&whole, deflated, left, right);
    bool excluded = excludes(&whole, deflated, left, right, QUICK_BISECTIONS);
    piece_clear(&whole);
    fmpz_poly_clear(deflated);
    return excluded;
}

/* The pieces that may hold several roots. */
typedef struct {
    piece *pieces;
    slong length;
} backlog;

/* Takes over a piece. Only one that needs bisecting is kept, so a cluster of roots at any depth
 * takes the memory of a single piece. */
static void triage(alice_roots *isolated, backlog *pending, piece *p)
{
    int bound = root_bound(p->mapped);
    if (bound == 2) {
        pending->pieces = alice_grow(pending->pieces, pending->length, sizeof *p);
        pending->pieces[pending->length++] = *p;
        return;
    }
    if (bound == 1) {
        alice_root *root = alice_roots_push(isolated);
        fmpq_swap(root->lower, p->lower);
        fmpq_swap(root->upper, p->upper);
    }
    piece_clear(p);
}

/* Lists the roots of a squarefree f on at least the interval. Those met exactly are divided out. */
static alice_status bisect_all(alice_roots *res, fmpz_poly_t f, const alice_root *left,
                               const alice_root *right, alice_ctx_t ctx)
{
    backlog pending = {0};
    piece whole, half;
    piece_init(&whole);
    first_piece(&whole, f, left, right);
    triage(res, &pending, &whole);
    alice_status status = ALICE_OK;
    while (pending.length > 0 &&
           (status = alice_progress(ctx, "isolating roots", -1)) == ALICE_OK) {
        whole = pending.pieces[--pending.length];
        bisect(&half, &whole);
        if (fmpz_is_zero(whole.mapped->coeffs)) {
            alice_root_set_fmpq(alice_roots_push(res), whole.lower);
            deflate(f, whole.lower);
        }
        triage(res, &pending, &whole);
        triage(res, &pending, &half);
    }
    for (slong i = 0; i < pending.length; i++)
        piece_clear(pending.pieces + i);
    flint_free(pending.pieces);
    for (slong i = 0; i < res->length; i++)
        if (!alice_root_is_rational(res->root + i)) {
            fmpz_poly_set(res->root[i].poly, f);
            res->root[i].minimal = false;
            if (fmpz_poly_degree(f) == 1)
                alice_root_minimise(res->root + i);
        }
    return status;
}

static alice_status add_roots(alice_roots *res, fmpz_poly_t squarefree, slong multiplicity,
                              alice_root *left, alice_root *right, bool minimal, alice_ctx_t ctx)
{
    alice_roots found = {0};
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_primitive_part(squarefree, squarefree);
    alice_status status = bisect_all(&found, squarefree, left, right, ctx);
    for (slong i = 0; i < found.length && status == ALICE_OK; i++) {
        alice_root *root = found.root + i;
        if ((left && alice_root_cmp(root, left) <= 0) ||
            (right && alice_root_cmp(root, right) >= 0))
            continue;
        if (minimal && !root->minimal) {
            status = alice_afford(ctx, alice_poly_factor_work(squarefree), ALICE_EXACT_LIMIT,
                                  "finding a minimal polynomial");
            if (status != ALICE_OK)
                break;
            if (factors->num == 0)
                alice_poly_factor(factors, squarefree);
            alice_root_choose_factor(root, factors);
        }
        root->multiplicity = multiplicity;
        alice_root_set(alice_roots_push(res), root);
    }
    alice_roots_clear(&found);
    fmpz_poly_factor_clear(factors);
    return status;
}

alice_status alice_roots_afford(double length, double bits, alice_ctx_t ctx)
{
    return alice_afford(ctx, 400 * alice_mul_work(length * (bits + 8 * length)), ALICE_LIMIT,
                        "isolating the roots");
}

alice_status alice_roots_isolate(alice_roots *res, const fmpz_poly_t f, alice_root *left,
                                 alice_root *right, bool minimal, alice_ctx_t ctx)
{
    alice_roots_clear(res);
    if (f->length <= 1)
        return ALICE_OK;
    alice_status status =
        alice_roots_afford((double)f->length, (double)FLINT_ABS(fmpz_poly_max_bits(f)), ctx);
    if (status != ALICE_OK)
        return status;
    fmpz_poly_factor_t parts;
    fmpz_poly_factor_init(parts);
    fmpz_poly_factor_squarefree(parts, f);
    for (slong i = 0; i < parts->num && status == ALICE_OK; i++)
        status = add_roots(res, parts->p + i, parts->exp[i], left, right, minimal, ctx);
    fmpz_poly_factor_clear(parts);
    if (status == ALICE_OK)
        alice_roots_sort(res);
    else
        alice_roots_clear(res);
    return status;
}

alice_status alice_roots_isolate_fmpq(alice_roots *res, const fmpz_poly_t f, const fmpq_t left,
                                      const fmpq_t right, bool minimal, alice_ctx_t ctx)
{
    alice_root from, to;
    alice_root_init(&from);
    alice_root_init(&to);
    alice_root_set_fmpq(&from, left);
    alice_root_set_fmpq(&to, right);
    alice_status status = alice_roots_isolate(res, f, &from, &to, minimal, ctx);
    alice_root_clear(&from);
    alice_root_clear(&to);
    return status;
}
