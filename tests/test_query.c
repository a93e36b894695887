/* The query library, through its public header alone. */
#include <pthread.h>

#include <alice/query.h>

#include "base/memory.h"
#include "support/support.h"

/* A command line whose words have no spaces. No option names a file. */
static void init_query(alice_query_t query, const char *line)
{
    char *words = alice_copy_string(line), *rest, *word = strtok_r(words, " ", &rest);
    alice_query_init(query, word);
    while ((word = strtok_r(NULL, " ", &rest))) {
        char *sign = strchr(word, '=');
        if (sign)
            *sign = '\0';
        if (*word == '-')
            alice_query_add_option(query, word + 1, sign ? sign + 1 : NULL);
        else
            alice_query_add_word(query, word);
    }
    flint_free(words);
}

static alice_status ask(alice_answer_t res, const char *line)
{
    alice_query_t query;
    init_query(query, line);
    alice_status status = alice_ask(res, query, test_ctx);
    alice_query_clear(query);
    return status;
}

static void assert_rendered(alice_answer_t answer, const char *format, const char *path,
                            const char *expected)
{
    char *text;
    assert_ok(alice_answer_render(&text, answer, format, path, test_ctx));
    ck_assert_str_eq(text, expected);
    flint_free(text);
}

START_TEST(an_answer_outlives_its_query_and_has_every_format)
{
    alice_answer_t answer;
    alice_answer_init(answer);
    assert_ok(ask(answer, "expect -p=0.3333333,0.3333333,0.3333333 -labels=a,b,c -d=3 1,1,1"));
    assert_rendered(answer, "expr", NULL, "5/2\n");
    assert_rendered(answer, "latex", "throws", "5.50\n");
    assert_rendered(
        answer, "csv", NULL,
        "allocation,excess,excess_exact,throws,throws_exact\n\"<1,1,1>\",2.50,5/2,5.50,11/2\n");
    ck_assert(strstr(alice_answer_notes(answer), "0.9999999"));
    ck_assert_ptr_null(alice_answer_attachment(answer));

    const alice_node *root = alice_answer_root(answer);
    const alice_node *row = alice_node_member(alice_node_get(root, "rows"), 0);
    ck_assert_str_eq(alice_node_key(root, 1), "game");
    ck_assert_str_eq(alice_node_get_str(alice_node_member(
                         alice_node_get(alice_node_member(root, 1), "labels"), 2)),
                     "c");
    ck_assert_int_eq(alice_node_get_si(alice_node_get(root, "schema")), 1);
    ck_assert_int_eq(alice_node_get_alloc(alice_node_get(row, "allocation"))->boxes, 3);
    ck_assert_int_eq(alice_node_get_kind(alice_node_get(row, "throws")), ALICE_NODE_VALUE);
    ck_assert_int_eq(alice_value_kind(alice_node_get_value(alice_node_get(row, "throws"))),
                     ALICE_RATIONAL);
    ck_assert(!alice_node_member(row, 3) && !alice_node_member(row, -1) &&
              !alice_node_get(row, "variance"));
    ck_assert(!alice_node_get_value(row) && !alice_node_get_alloc(row) && !alice_node_get_str(row));
    alice_answer_clear(answer);
}
END_TEST

START_TEST(only_what_is_wanted_is_found)
{
    alice_query_t query;
    alice_answer_t answer;
    alice_answer_init(answer);
    init_query(query, "payoff -p=0.4 -by=common 2,1 1,2");
    alice_query_want_field(query, "value");
    assert_ok(alice_ask(answer, query, test_ctx));
    ck_assert(!alice_node_get(alice_answer_root(answer), "win") &&
              !alice_node_get(alice_answer_root(answer), "game"));
    assert_rendered(answer, "expr", "value", "-37/125\n");
    char *text = NULL;
    ck_assert_int_eq(alice_answer_render(&text, answer, "text", NULL, test_ctx), ALICE_INVALID);
    ck_assert_int_eq(alice_answer_render(&text, answer, "lrs", NULL, test_ctx), ALICE_INVALID);
    ck_assert_int_eq(alice_answer_render(&text, answer, "json", "value", test_ctx), ALICE_INVALID);
    ck_assert_ptr_null(text);
    alice_query_want_field(query, "win.exact");
    assert_ok(alice_ask(answer, query, test_ctx));
    assert_rendered(answer, "expr", "win", "44/125\n");
    alice_query_clear(query);
    alice_answer_clear(answer);
}
END_TEST

START_TEST(mistakes_are_named_and_leave_the_answer_empty)
{
    static const char *const cases[][2] = {{"expcet", "did you mean 'expect'"},
                                           {"plot", "unknown command"},
                                           {"expect -varaince", "nearest is variance"},
                                           {"expect -output=f", "no option"},
                                           {"expect -p", "needs an argument"},
                                           {"expect -variance=1", "takes no argument"},
                                           {"best -certificate=f", "takes no argument"},
                                           {"expect -p=0.4 -p=0.5", "twice"},
                                           {"expect -p=@/dev/null 1,1", "no file"},
                                           {"verify proof.json", "only input"},
                                           {"verify", "certificate"},
                                           {"expect -p=0.4 -digits=0 1,1", "--digits"}};
    alice_answer_t answer;
    alice_answer_init(answer);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_ok(ask(answer, "eval betainc 1 1 1/2"));
        ck_assert_int_eq(ask(answer, cases[i][0]), ALICE_INVALID);
        ck_assert_msg(strstr(alice_ctx_message(test_ctx), cases[i][1]), "%s",
                      alice_ctx_message(test_ctx));
        char *text;
        ck_assert_ptr_null(alice_node_get(alice_answer_root(answer), "value"));
        ck_assert_int_eq(alice_answer_render(&text, answer, "json", NULL, test_ctx), ALICE_INVALID);
    }
    alice_answer_clear(answer);
}
END_TEST

/* As a generator of bindings would: each example is parsed by the declarations alone. */
START_TEST(the_declarations_suffice_to_ask_each_example)
{
    const alice_command *command;
    alice_answer_t answer;
    alice_answer_init(answer);
    char *certificate = NULL;
    slong count = 0;
    for (; (command = alice_command_at(count)); count++) {
        char *words = alice_copy_string(alice_command_example(command)), *rest, *word;
        alice_query_t query;
        ck_assert_str_eq(strtok_r(words, " ", &rest), alice_command_name(command));
        ck_assert(*alice_command_summary(command) && *alice_command_usage(command));
        alice_query_init(query, alice_command_name(command));
        while ((word = strtok_r(NULL, " ", &rest))) {
            const alice_option *each = NULL;
            for (slong i = 0; *word == '-' && (each = alice_command_option(command, i)); i++)
                if (word[1] == '-' ? strcmp(word + 2, each->name) == 0 : word[1] == each->letter)
                    break;
            const char *argument = each && each->argument ? strtok_r(NULL, " ", &rest) : NULL;
            if (each)
                alice_query_add_option(query, each->name,
                                       argument && strcmp(each->argument, "FILE") != 0 ? argument
                                                                                       : NULL);
            else if (certificate && strstr(word, ".json"))
                alice_query_set_input(query, certificate, strlen(certificate));
            else
                alice_query_add_word(query, word);
        }
        assert_ok(alice_ask(answer, query, test_ctx));
        if (alice_answer_attachment(answer) && !certificate)
            certificate = alice_copy_string(alice_answer_attachment(answer));
        ck_assert_str_eq(alice_command_format(command, 1), "json");
        for (slong i = 0; i < 5; i++) {
            char *text;
            assert_ok(alice_answer_render(&text, answer, alice_command_format(command, i), NULL,
                                          test_ctx));
            ck_assert(*text);
            flint_free(text);
        }
        alice_query_clear(query);
        flint_free(words);
    }
    ck_assert_int_ge(count, 13);
    flint_free(certificate);
    alice_answer_clear(answer);
}
END_TEST

static void *render_shared(void *query)
{
    alice_ctx_t ctx;
    alice_answer_t answer;
    alice_ctx_init(ctx);
    alice_answer_init(answer);
    char *text = NULL;
    if (alice_ask(answer, query, ctx) != ALICE_OK ||
        alice_answer_render(&text, answer, "json", NULL, ctx) != ALICE_OK)
        text = NULL;
    alice_answer_clear(answer);
    alice_ctx_clear(ctx);
    flint_cleanup();
    return text;
}

START_TEST(threads_share_a_query)
{
    enum {
        THREADS = 4
    };
    alice_query_t query;
    init_query(query, "cutoffs -n=5 -by=separate");
    pthread_t threads[THREADS];
    void *texts[THREADS];
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(threads + i, NULL, render_shared, query), 0);
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], texts + i);
        ck_assert(texts[i] && strstr(texts[i], "\"cutoffs\"") && strcmp(texts[i], texts[0]) == 0);
    }
    for (int i = 0; i < THREADS; i++)
        flint_free(texts[i]);
    alice_query_clear(query);
}
END_TEST

START_TEST(columns_are_judged_row_by_row)
{
    alice_query_t query;
    init_query(query, "expect -p={p} {a},0 -value=mean -rtol=1e-3 -d=4");
    alice_query_add_column(query, "p", (const char *const[]){"0.7", "1/2", "2", "0.5"}, 4);
    alice_query_add_column(query, "a", (const char *const[]){"10", "3.0", "1", "1"}, 4);
    alice_query_add_column(query, "mean", (const char *const[]){"4.2857", "3.1", "1", "nan"}, 4);
    alice_answer_t answer;
    alice_answer_init(answer);
    ck_assert_int_eq(alice_ask(answer, query, test_ctx), ALICE_INVALID);
    assert_ok(alice_check(answer, query, test_ctx));
    static const char *const expected[][2] = {
        {"rows.0.true", "4.286\n"}, {"rows.0.correct_digits", "5\n"},
        {"rows.0.ok", "true\n"},    {"rows.1.ok", "false\n"},
        {"checked", "3\n"},         {"wrong", "2\n"},
        {"errors", "1\n"},          {"worst", "3\n"}};
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++)
        assert_rendered(answer, "expr", expected[i][0], expected[i][1]);
    const alice_node *root = alice_answer_root(answer);
    ck_assert(strstr(alice_node_get_str(alice_node_find(root, "rows.2.error")), "-p"));
    ck_assert_ptr_null(alice_node_find(root, "rows.4.ok"));

    alice_query_add_column(query, "a", NULL, 0);
    ck_assert_int_eq(alice_check(answer, query, test_ctx), ALICE_INVALID);
    ck_assert_str_eq(alice_ctx_message(test_ctx), "two columns are named 'a'");
    alice_answer_clear(answer);
    alice_query_clear(query);
}
END_TEST

START_TEST(values_give_the_nearest_double)
{
    static const struct {
        const char *line, *path;
        double nearest;
    } cases[] = {{"expect -p=0.7 10,0", "rows.0.excess", 30.0 / 7},
                 {"expect -p=0 1,0", "rows.0.excess", INFINITY},
                 {"payoff -p=1/3 -throws=common 1,0 0,1", "value", -1.0 / 3},
                 {"cutoffs -n=2 -by=common", "cutoffs.1", M_SQRT1_2},
                 {"eval betainc 1/2 1 1/2 -d=30", "value", M_SQRT1_2},
                 {"eval betainc 1 1 3/2^1075", "value", 0x1p-1073},
                 {"eval betainc 1 1 1/2^1075+1/2^1200", "value", 0x1p-1074}};
    alice_answer_t answer;
    alice_answer_init(answer);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_ok(ask(answer, cases[i].line));
        const alice_node *found = alice_node_find(alice_answer_root(answer), cases[i].path);
        double x;
        assert_ok(alice_value_get_d(&x, alice_node_get_value(found), test_ctx));
        ck_assert_msg(x == cases[i].nearest, "%s gives %a", cases[i].line, x);
    }
    alice_answer_clear(answer);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_answer_outlives_its_query_and_has_every_format);
    tcase_add_test(tests, only_what_is_wanted_is_found);
    tcase_add_test(tests, mistakes_are_named_and_leave_the_answer_empty);
    tcase_add_test(tests, the_declarations_suffice_to_ask_each_example);
    tcase_add_test(tests, columns_are_judged_row_by_row);
    tcase_add_test(tests, values_give_the_nearest_double);
    tcase_add_test(tests, threads_share_a_query);
}
