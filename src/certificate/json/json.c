/* Certificates as JSON, in the format of docs/certificates.md. */
#include <alice/certificate_json.h>

#include <jansson.h>

#include "base/context.h"
#include "base/memory.h"

enum {
    VERSION_KNOWN = 1,   /* the game has "p" */
    VERSION_UNKNOWN = 2, /* it has "dirichlet" instead */
    MAX_NESTING = 2000   /* Jansson reads little more */
};
static const char format_name[] = "alice-certificate";
static const char *const rule_names[] = {"expectation", "common", "separate"};

/* The writer builds no JSON objects, since a tree may have millions of entries and every string is
 * a number. */

static void write_rational(alice_text *out, const char *before, const fmpq_t x)
{
    char *text = fmpq_get_str(NULL, 10, x);
    alice_text_printf(out, "%s\"%s\"", before, text);
    flint_free(text);
}

static void write_chances(alice_text *out, const char *key, const alice_claim_struct *claim,
                          int player)
{
    fmpq_t entry;
    fmpq_init(entry);
    alice_text_printf(out, "    \"%s\": ", key);
    for (slong i = 0; i < claim->boxes; i++) {
        fmpq_set(entry, claim->chances[player] + i);
        if (!fmpq_is_zero(claim->concentration))
            fmpq_mul(entry, entry, claim->concentration);
        write_rational(out, i ? ", " : "[", entry);
    }
    alice_text_add(out, "],\n");
    fmpq_clear(entry);
}

static alice_status write_tree(alice_text *out, const alice_proof_struct *proof, alice_ctx_t ctx)
{
    slong depth = 0;
    for (slong i = 0; i < proof->tree_length; i++) {
        slong token = proof->tree[i];
        if (i > 0 && token != ALICE_TREE_CLOSE && proof->tree[i - 1] != ALICE_TREE_OPEN)
            alice_text_add_char(out, ',');
        if (token > 0)
            alice_text_printf(out, "%ld", (long)token);
        else
            alice_text_add_char(out, token == ALICE_TREE_OPEN ? '[' : ']');
        depth += (token == ALICE_TREE_OPEN) - (token == ALICE_TREE_CLOSE);
        if (depth > MAX_NESTING)
            return alice_fail(ctx, ALICE_LIMIT, "a certificate's tree can be at most %d boxes deep",
                              MAX_NESTING);
    }
    return ALICE_OK;
}

static alice_status write_proof(alice_text *out, const alice_proof_struct *proof, bool is_race,
                                alice_ctx_t ctx)
{
    alice_text_add(out, "    {\n      \"strategy\": [");
    for (slong j = 0; j < proof->length; j++) {
        alice_text_printf(out, "%s\n        {\"allocation\": ", j ? "," : "");
        for (slong i = 0; i < proof->allocs[j].boxes; i++)
            alice_text_printf(out, "%s%ld", i ? ", " : "[", (long)proof->allocs[j].counts[i]);
        alice_text_add_char(out, ']');
        if (is_race)
            write_rational(out, ", \"probability\": ", proof->probabilities + j);
        alice_text_add_char(out, '}');
    }
    alice_text_add(out, "\n      ]");
    alice_status status = ALICE_OK;
    if (proof->tree_length > 0) {
        write_rational(out, ",\n      \"grid\": {\"step\": ", proof->step);
        alice_text_printf(out,
                          ", \"first\": %ld, \"last\": %ld},\n      \"tree\": ", (long)proof->first,
                          (long)proof->last);
        status = write_tree(out, proof, ctx);
    }
    alice_text_add(out, "\n    }");
    return status;
}

static alice_status write_certificate(alice_text *out, const alice_certificate_t certificate,
                                      alice_ctx_t ctx)
{
    const alice_claim_struct *claim = alice_certificate_claim(certificate);
    bool is_race = claim->rule != ALICE_EXPECTATION, is_known = fmpq_is_zero(claim->concentration);
    alice_text_printf(out, "{\n  \"format\": \"%s\",\n  \"version\": %d,\n", format_name,
                      is_known ? VERSION_KNOWN : VERSION_UNKNOWN);
    alice_text_printf(out, "  \"game\": {\n    \"rule\": \"%s\",\n", rule_names[claim->rule]);
    write_chances(out, is_known ? "p" : "dirichlet", claim, 0);
    if (claim->rule == ALICE_SEPARATE)
        write_chances(out, "q", claim, 1);
    alice_text_printf(out, "    \"counters\": %ld", (long)claim->counters[0]);
    if (is_race)
        alice_text_printf(out, ",\n    \"opponent_counters\": %ld", (long)claim->counters[1]);
    write_rational(out, "\n  },\n  \"value\": ", claim->value);
    if (!is_race)
        write_rational(out, ",\n  \"radius\": ", claim->radius);
    alice_status status = ALICE_OK;
    for (slong player = 0; status == ALICE_OK && player < claim->players; player++) {
        alice_text_add(out, player ? ",\n" : ",\n  \"proofs\": [\n");
        status = write_proof(out, claim->proof[player], is_race, ctx);
    }
    alice_text_add(out, "\n  ]\n}\n");
    return status;
}

alice_status alice_certificate_get_json(char **res, const alice_certificate_t certificate,
                                        alice_ctx_t ctx)
{
    const alice_claim_struct *claim = alice_certificate_claim(certificate);
    if (claim->players < 1 || claim->players > 2 || (unsigned)claim->rule > ALICE_SEPARATE)
        return alice_fail(ctx, ALICE_INVALID, "the certificate holds no claim");
    alice_text json = {0};
    alice_status status = write_certificate(&json, certificate, ctx);
    if (status == ALICE_OK)
        *res = alice_text_take(&json);
    flint_free(json.chars);
    return status;
}

static alice_status malformed(alice_ctx_t ctx, const char *key, const char *wanted)
{
    return alice_fail(ctx, ALICE_INVALID, "\"%s\" is missing, or is not %s", key, wanted);
}

static alice_status get_integer(slong *res, const json_t *item, const char *key, alice_ctx_t ctx)
{
    json_int_t n = json_integer_value(item);
    if (!json_is_integer(item) || n < -INT_MAX || n > INT_MAX)
        return malformed(ctx, key, "a whole number in range");
    *res = (slong)n;
    return ALICE_OK;
}

static alice_status get_integer_at(slong *res, const json_t *object, const char *key,
                                   alice_ctx_t ctx)
{
    return get_integer(res, json_object_get(object, key), key, ctx);
}

/* FLINT's reader alone would take "1/0" and "1 2". */
static alice_status get_rational(fmpq_t res, const json_t *item, const char *key, alice_ctx_t ctx)
{
    static const char digits[] = "0123456789";
    const char *text = json_is_string(item) ? json_string_value(item) : "";
    const char *top = text + (*text == '-'), *end = top + strspn(top, digits);
    bool sound = end > top;
    if (*end == '/') {
        sound &= end[1] >= '1' && end[1] <= '9';
        end += 1 + strspn(end + 1, digits);
    }
    if (!sound || *end || fmpq_set_str(res, text, 10) != 0)
        return malformed(ctx, key, "a fraction in quotes, such as \"2/3\"");
    fmpq_canonicalise(res);
    return ALICE_OK;
}

static alice_status get_rational_at(fmpq_t res, const json_t *object, const char *key,
                                    alice_ctx_t ctx)
{
    return get_rational(res, json_object_get(object, key), key, ctx);
}

/* Turns the parameters, which were read as chances, into those and their sum. */
static alice_status scale_parameters(alice_claim_struct *res, alice_ctx_t ctx)
{
    for (slong i = 0; i < res->boxes; i++) {
        if (fmpq_sgn(res->chances[0] + i) <= 0)
            return malformed(ctx, "dirichlet", "a list of positive numbers");
        fmpq_add(res->concentration, res->concentration, res->chances[0] + i);
    }
    for (slong i = 0; i < res->boxes; i++) {
        fmpq_div(res->chances[0] + i, res->chances[0] + i, res->concentration);
        fmpq_set(res->chances[1] + i, res->chances[0] + i);
    }
    return ALICE_OK;
}

static alice_status get_game(alice_claim_struct *res, const json_t *game, bool is_known,
                             alice_ctx_t ctx)
{
    const char *first = is_known ? "p" : "dirichlet";
    size_t boxes = json_array_size(json_object_get(game, first));
    if (boxes < 1 || boxes > ALICE_MAX_BOXES)
        return malformed(ctx, first, is_known ? "a list of probabilities" : "a list of parameters");
    if (!is_known && (json_object_get(game, "p") || json_object_get(game, "q")))
        return alice_fail(ctx, ALICE_INVALID,
                          "the game has both probabilities and Dirichlet parameters");
    alice_claim_reset(res, (slong)boxes);
    const char *name = json_string_value(json_object_get(game, "rule"));
    int rule = ALICE_EXPECTATION;
    while (rule <= ALICE_SEPARATE && (!name || strcmp(name, rule_names[rule]) != 0))
        rule++;
    if (rule > ALICE_SEPARATE)
        return malformed(ctx, "rule", "expectation, common or separate");
    res->rule = rule;

    alice_status status = ALICE_OK;
    for (int player = 0; status == ALICE_OK && player < 2; player++) {
        const char *key = player && json_object_get(game, "q") ? "q" : first;
        const json_t *chances = json_object_get(game, key);
        if (json_array_size(chances) != boxes)
            return malformed(ctx, key, "a list with a probability for each box");
        for (size_t i = 0; status == ALICE_OK && i < boxes; i++)
            status = get_rational(res->chances[player] + i, json_array_get(chances, i), key, ctx);
        key =
            player && json_object_get(game, "opponent_counters") ? "opponent_counters" : "counters";
        if (status == ALICE_OK)
            status = get_integer_at(res->counters + player, game, key, ctx);
    }
    return status == ALICE_OK && !is_known ? scale_parameters(res, ctx) : status;
}

static void add_token(alice_proof_struct *proof, slong token)
{
    proof->tree = alice_grow(proof->tree, proof->tree_length, sizeof *proof->tree);
    proof->tree[proof->tree_length++] = token;
}

static alice_status get_tree(alice_proof_struct *proof, const json_t *item, alice_ctx_t ctx)
{
    if (!json_is_array(item)) {
        slong run;
        if (get_integer(&run, item, "tree", ctx) || run < 1)
            return malformed(ctx, "tree", "made of lists and positive whole numbers");
        add_token(proof, run);
        return ALICE_OK;
    }
    alice_status status = ALICE_OK;
    add_token(proof, ALICE_TREE_OPEN);
    for (size_t i = 0; status == ALICE_OK && i < json_array_size(item); i++)
        status = get_tree(proof, json_array_get(item, i), ctx);
    add_token(proof, ALICE_TREE_CLOSE);
    return status;
}

static alice_status get_allocation(alice_alloc_t res, const json_t *list, slong boxes,
                                   alice_ctx_t ctx)
{
    if ((slong)json_array_size(list) != boxes)
        return malformed(ctx, "allocation", "a list with a count for each box");
    slong *counts = alice_array(boxes, sizeof *counts);
    alice_status status = ALICE_OK;
    for (slong i = 0; status == ALICE_OK && i < boxes; i++)
        status = get_integer(counts + i, json_array_get(list, i), "allocation", ctx);
    alice_alloc_set_counts(res, counts, boxes);
    flint_free(counts);
    return status;
}

static alice_status get_proof(alice_claim_struct *res, slong player, const json_t *object,
                              alice_ctx_t ctx)
{
    alice_proof_struct *proof = res->proof[player];
    const json_t *strategy = json_object_get(object, "strategy");
    if (json_array_size(strategy) == 0)
        return malformed(ctx, "strategy", "a list of allocations");
    alice_proof_set_length(proof, (slong)json_array_size(strategy));
    alice_status status = ALICE_OK;
    for (slong j = 0; status == ALICE_OK && j < proof->length; j++) {
        const json_t *entry = json_array_get(strategy, j);
        status = get_allocation(proof->allocs + j, json_object_get(entry, "allocation"), res->boxes,
                                ctx);
        if (status == ALICE_OK && res->rule != ALICE_EXPECTATION)
            status = get_rational_at(proof->probabilities + j, entry, "probability", ctx);
    }
    const json_t *grid = json_object_get(object, "grid"), *tree = json_object_get(object, "tree");
    if (status != ALICE_OK || (!grid && !tree))
        return status;
    status = get_rational_at(proof->step, grid, "step", ctx);
    if (status == ALICE_OK)
        status = get_integer_at(&proof->first, grid, "first", ctx);
    if (status == ALICE_OK)
        status = get_integer_at(&proof->last, grid, "last", ctx);
    return status != ALICE_OK ? status : get_tree(proof, tree, ctx);
}

static alice_status get_claim(alice_claim_struct *res, const json_t *root, alice_ctx_t ctx)
{
    const char *name = json_string_value(json_object_get(root, "format"));
    if (!name || strcmp(name, format_name) != 0)
        return alice_fail(ctx, ALICE_INVALID,
                          "this is not a certificate; best and solve write one with --certificate");
    slong version;
    alice_status status = get_integer_at(&version, root, "version", ctx);
    if (status == ALICE_OK && version != VERSION_KNOWN && version != VERSION_UNKNOWN)
        return alice_fail(ctx, version > VERSION_UNKNOWN ? ALICE_UNDEFINED : ALICE_INVALID,
                          "the certificate has version %ld, and this release reads versions %d "
                          "and %d",
                          (long)version, VERSION_KNOWN, VERSION_UNKNOWN);
    if (status == ALICE_OK)
        status = get_game(res, json_object_get(root, "game"), version == VERSION_KNOWN, ctx);
    if (status == ALICE_OK)
        status = get_rational_at(res->value, root, "value", ctx);
    if (status == ALICE_OK && (res->rule == ALICE_EXPECTATION || json_object_get(root, "radius")))
        status = get_rational_at(res->radius, root, "radius", ctx);
    const json_t *proofs = json_object_get(root, "proofs");
    size_t players = json_array_size(proofs);
    if (status == ALICE_OK && (players < 1 || players > 2))
        return malformed(ctx, "proofs", "a list of one or two proofs");
    for (res->players = 0; status == ALICE_OK && res->players < (slong)players; res->players++)
        status = get_proof(res, res->players, json_array_get(proofs, res->players), ctx);
    return status;
}

/* A certificate is ASCII, so one that an editor saved as UTF-16 needs only every other byte. */
static char *narrow(const char *bytes, size_t *length)
{
    bool big = memcmp(bytes, "\xfe\xff", 2) == 0;
    if (*length % 2 != 0 || (!big && memcmp(bytes, "\xff\xfe", 2) != 0))
        return NULL;
    *length = *length / 2 - 1;
    char *text = alice_array((slong)*length, 1);
    for (size_t i = 0; i < *length; i++)
        text[i] = bytes[2 * i + 3 - big] ? '?' : bytes[2 * i + 2 + big];
    return text;
}

alice_status alice_certificate_set_json(alice_certificate_t res, const char *bytes, size_t length,
                                        alice_ctx_t ctx)
{
    char *narrowed = length >= 2 ? narrow(bytes, &length) : NULL;
    size_t mark = !narrowed && length >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    json_error_t error;
    json_t *root = json_loadb(narrowed ? narrowed : bytes + mark, length - mark,
                              JSON_REJECT_DUPLICATES, &error);
    flint_free(narrowed);
    if (!root) {
        /* The parser quotes the file, which must not reach a terminal unfiltered. */
        for (char *c = error.text; *c; c++)
            *c = *c >= ' ' && *c <= '~' ? *c : '?';
        return alice_fail(ctx, ALICE_INVALID, "the file is cut off or is not JSON: line %d: %s",
                          error.line, error.text);
    }
    alice_status status = get_claim(alice_certificate_edit(res), root, ctx);
    json_decref(root);
    return status;
}
