#include "query/inputs.h"
#include "query/phrases.h"

enum {
    CHANCES_SHOWN = 400 /* characters */
};

static const char *chances_text(answer *res, const alice_claim_struct *claim, slong player)
{
    bool is_known = fmpq_is_zero(claim->concentration);
    fmpq_t entry;
    fmpq_init(entry);
    alice_text text = {0};
    alice_text_add(&text, is_known ? "probabilities " : "Dirichlet parameters ");
    size_t most = text.length + CHANCES_SHOWN;
    for (slong i = 0; i < claim->boxes; i++) {
        fmpq_set(entry, claim->chances[player] + i);
        if (!is_known)
            fmpq_mul(entry, entry, claim->concentration);
        const char *chance = answer_keep(res, fmpq_get_str(NULL, 10, entry));
        alice_text_add(&text, i > 0 ? ", " : "");
        bool fits = text.length + strlen(chance) <= most;
        alice_text_add(&text, fits ? chance : "...");
        if (!fits)
            break;
    }
    fmpq_clear(entry);
    return answer_keep(res, alice_text_take(&text));
}

/* A certificate can be valid for another game than its reader had in mind, so say which. */
static void add_claim(answer *res, const alice_claim_struct *claim)
{
    static const column columns[] = {{"allocation", NULL, SHOW_BOTH},
                                     {"probability", NULL, SHOW_DECIMAL}};
    static const column value = {"value", NULL, SHOW_BOTH};
    bool is_race = claim->rule != ALICE_EXPECTATION;
    for (slong player = 0; player < claim->players; player++) {
        const alice_proof_struct *proof = claim->proof[player];
        const char *who = claim->players == 1 ? "" : player ? " for II" : " for I";
        answer_note(
            res, answer_format(
                     res, "With %s and %s, optimal play%s %s is:", chances_text(res, claim, player),
                     counters_phrase(res, claim->counters[player]), who, rule_phrase(claim->rule)));
        bool mixed = is_race && proof->length > 1;
        block *table = answer_table(res, FORMAT_TEXT, columns, 1 + mixed);
        for (slong j = 0; j < proof->length; j++) {
            table_add(table, node_allocation(res, proof->allocs + j));
            if (mixed)
                table_add(table, node_rational(res, proof->probabilities + j));
        }
    }
    if (is_race)
        table_add(answer_table(res, FORMAT_TEXT, &value, 1), node_rational(res, claim->value));
}

static void add_verdict(answer *res, const alice_certificate_t certificate, bool valid,
                        const char *fault)
{
    static const column columns[] = {{"valid", NULL, SHOW_BOTH}, {"reason", NULL, SHOW_BOTH}};
    const char *reason = valid ? "every allocation is covered, and every bound holds" : fault;
    block *table = answer_table(res, FORMAT_CSV | FORMAT_LATEX, columns, 2);
    res->main = node_put(res->root, "valid", node_boolean(res, valid));
    table_add(table, res->main);
    table_add(table, node_put(res->root, "reason", node_string(res, reason)));
    answer_note(res, answer_format(res, "%s: %s.", valid ? "Valid" : "Not valid", reason));
    if (valid)
        add_claim(res, alice_certificate_claim(certificate));
}

static alice_status keep_game(request *asked, const alice_claim_struct *claim)
{
    bool differ = false;
    for (slong i = 0; i < claim->boxes && claim->rule == ALICE_SEPARATE; i++)
        differ |= !fmpq_equal(claim->chances[0] + i, claim->chances[1] + i);
    alice_status status = ALICE_OK;
    for (int player = 0; player <= differ && status == ALICE_OK; player++) {
        alice_probs_init(asked->probs + player);
        status = alice_claim_get_probs(asked->probs + player, claim, player, asked->ctx);
    }
    return status;
}

static alice_status build(answer *res, request *asked)
{
    if (!asked->input)
        return request_fail(asked, ALICE_INVALID, "give one certificate, or - for standard input");
    alice_certificate_t certificate;
    alice_certificate_init(certificate);
    bool valid = false;
    alice_status status =
        alice_certificate_set_json(certificate, asked->input, asked->input_length, asked->ctx);
    if (status == ALICE_OK)
        status = alice_verify(&valid, certificate, asked->ctx);
    if (status == ALICE_OK && valid)
        status = keep_game(asked, alice_certificate_claim(certificate));
    if (status == ALICE_OK || status == ALICE_INVALID) {
        add_verdict(res, certificate, valid, request_message(asked));
        asked->exit_status = valid ? EXIT_ANSWERED : EXIT_FOUND_FAULT;
        status = ALICE_OK;
    }
    alice_certificate_clear(certificate);
    return status;
}

const command verify_command = {
    .name = "verify",
    .summary = "recheck a certificate that best or solve wrote",
    .usage = "verify FILE",
    .example = "verify proof.json",
    .options = (const option *const[]){NULL},
    .formats = FORMATS_USUAL,
    .takes_input = true,
    .build = build,
};
