/* The program's commands from C: walk an answer, set it in LaTeX, and save and check a proof.
 *
 *     cc ask_by_name.c $(pkg-config --cflags --libs alice-query) */
#include <string.h>

#include <alice/query.h>

static void require(alice_status status, const alice_ctx_t ctx)
{
    if (status != ALICE_OK) {
        fprintf(stderr, "%s\n", alice_ctx_message(ctx));
        exit(1);
    }
}

int main(void)
{
    alice_ctx_t ctx;
    alice_query_t payoff, best, verify;
    alice_answer_t answer;
    alice_ctx_init(ctx);
    alice_answer_init(answer);

    /* alice payoff -p 0.4 --throws common 2,1 1,2 */
    alice_query_init(payoff, "payoff");
    alice_query_add_option(payoff, "p", "0.4");
    alice_query_add_option(payoff, "throws", "common");
    alice_query_add_word(payoff, "2,1");
    alice_query_add_word(payoff, "1,2");
    require(alice_ask(answer, payoff, ctx), ctx);

    char *decimal, *latex;
    const alice_node *win = alice_node_get(alice_answer_root(answer), "win");
    require(alice_value_get_decimal(&decimal, alice_node_get_value(win), 3, ctx), ctx);
    require(alice_answer_render(&latex, answer, "latex", "win.exact", ctx), ctx);
    printf("win: %s\n%s", decimal, latex);

    alice_query_init(best, "best");
    alice_query_add_option(best, "p", "2d6");
    alice_query_add_option(best, "n", "11");
    alice_query_add_option(best, "certificate", NULL);
    require(alice_ask(answer, best, ctx), ctx);

    const char *certificate = alice_answer_attachment(answer);
    alice_query_init(verify, "verify");
    alice_query_set_input(verify, certificate, strlen(certificate));
    require(alice_ask(answer, verify, ctx), ctx);
    bool valid = alice_node_get_si(alice_node_get(alice_answer_root(answer), "valid"));
    printf("The certificate is %s.\n", valid ? "valid" : "not valid");

    flint_free(decimal);
    flint_free(latex);
    alice_query_clear(payoff);
    alice_query_clear(best);
    alice_query_clear(verify);
    alice_answer_clear(answer);
    alice_ctx_clear(ctx);
    flint_cleanup_master();
    return 0;
}
