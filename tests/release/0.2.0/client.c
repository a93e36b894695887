/* A program written against release 0.2.0. It reads the struct that the release laid open, and
 * walks an answer. */
#include <stdio.h>
#include <string.h>

#include <alice/query.h>

static void show_first_option(const char *name)
{
    const alice_command *command;
    for (slong i = 0; (command = alice_command_at(i)); i++) {
        const alice_option *option = alice_command_option(command, 0);
        if (strcmp(alice_command_name(command), name) == 0)
            printf("--%s -%c %s\n", option->name, option->letter, option->argument);
    }
}

int main(void)
{
    alice_ctx_t ctx;
    alice_query_t query;
    alice_answer_t answer;
    alice_ctx_init(ctx);
    alice_query_init(query, "best");
    alice_answer_init(answer);
    show_first_option("best");
    alice_query_add_option(query, "p", "observed:14,4,2");
    alice_query_add_option(query, "n", "20");
    char *text = NULL;
    alice_status status = alice_ask(answer, query, ctx);
    if (status == ALICE_OK)
        status = alice_answer_render(&text, answer, "expr", "throws.decimal", ctx);
    if (status == ALICE_OK) {
        const alice_node *best = alice_node_find(alice_answer_root(answer), "optimal.0");
        printf("%d %ld %s", (int)alice_node_get_kind(best),
               (long)alice_node_get_alloc(best)->counts[0], text);
    }
    flint_free(text);
    alice_answer_clear(answer);
    alice_query_clear(query);
    alice_ctx_clear(ctx);
    return status != ALICE_OK;
}
