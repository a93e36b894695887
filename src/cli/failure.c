#include "cli/failure.h"

const char *way_out(const request *asked, alice_status status)
{
    /* By whether decimals could help, and then by whether effort could, or has been raised. */
    static const char *const ways[2][3] = {
        {"", "Ask a smaller question, or allow more work with --effort FACTOR.",
         "Ask a smaller question, or raise --effort further."},
        {"Use --decimal-only for certified digits without the exact value.",
         "Use --decimal-only for certified digits without the exact value, or allow more work with "
         "--effort FACTOR.",
         "Use --decimal-only for certified digits without the exact value, or raise --effort "
         "further."}};
    if (status == ALICE_TIMEOUT)
        return "Ask a smaller question, or raise --time-limit further.";
    if (status != ALICE_EXACT_LIMIT && status != ALICE_LIMIT)
        return "";
    int effort = alice_ctx_cause(asked->ctx) != ALICE_CAUSE_WORK ? 0
                 : alice_ctx_effort(asked->ctx) == 1             ? 1
                                                                 : 2;
    return ways[status == ALICE_EXACT_LIMIT && !asked->decimal_only && !asked->needs_exact][effort];
}

int exit_status_of(alice_status status)
{
    if (status == ALICE_OK)
        return EXIT_ANSWERED;
    return status == ALICE_INVALID || status == ALICE_UNDEFINED ? EXIT_BAD_INPUT : EXIT_PAST_LIMIT;
}
