#include "query/answer.h"
#include "query/inputs.h"

static const option option_polynomial_only = {"polynomial-only", 0, NULL,
                                              "do not trace or measure the curve"};

static const struct {
    const char *name, *sentence;
} shapes[] = {
    [ALICE_SHAPE_NONE] = {"none", "there is no curve of ties"},
    [ALICE_SHAPE_STRAIGHT] = {"straight", "the ties form a straight line"},
    [ALICE_SHAPE_CURVED] = {"curved", "the ties form a curve that is not straight"},
    [ALICE_SHAPE_SEVERAL] = {"several", "the ties form several pieces, which have no one chord"},
    [ALICE_SHAPE_EVERYWHERE] = {"everywhere", "every point is a tie"},
};

static alice_status put_expression(answer *res, node *parent, const char *key,
                                   const alice_value_t value, alice_style style, request *asked)
{
    char *text;
    alice_status status = alice_value_get_str(&text, value, style, asked->ctx);
    if (status != ALICE_OK)
        return status;
    node *made = node_expression(res, text);
    flint_free(text);
    if (key)
        node_put(parent, key, made);
    else
        node_append(parent, made);
    return ALICE_OK;
}

static alice_status add_polynomial(answer *res, const alice_boundary_t tie, request *asked)
{
    alice_status status = put_expression(res, res->root, "polynomial",
                                         alice_boundary_polynomial(tie), ALICE_FACTORED, asked);
    node *factors = node_put(res->root, "factors", node_list(res));
    node *multiplicities = node_put(res->root, "multiplicities", node_list(res));
    node *degrees = node_put(res->root, "degrees", node_list(res));
    for (slong i = 0; i < alice_boundary_factors(tie) && status == ALICE_OK; i++) {
        status = put_expression(res, factors, NULL, alice_boundary_factor(tie, i), ALICE_EXPANDED,
                                asked);
        node_append(multiplicities, node_integer(res, alice_boundary_multiplicity(tie, i)));
        node_append(degrees, node_integer(res, alice_boundary_degree(tie, i)));
    }
    res->main = alice_node_get(res->root, "polynomial");
    return status;
}

static node *value_or_null(answer *res, const alice_value_struct *value)
{
    return value ? node_value(res, value) : node_null(res);
}

static void add_shape(answer *res, const alice_boundary_t tie)
{
    alice_shape shape = alice_boundary_shape(tie);
    slong curve = alice_boundary_curve(tie);
    node *root = res->root;
    node_put(root, "shape",
             shape == ALICE_SHAPE_UNKNOWN ? node_null(res) : node_string(res, shapes[shape].name));
    node_put(root, "straight",
             curve >= 0 || shape == ALICE_SHAPE_SEVERAL
                 ? node_boolean(res, shape == ALICE_SHAPE_STRAIGHT)
                 : node_null(res));
    node_put(root, "deviation", value_or_null(res, alice_boundary_deviation(tie)));
    node_put(root, "relative_deviation",
             value_or_null(res, alice_boundary_relative_deviation(tie)));
    node_put(root, "chord", value_or_null(res, alice_boundary_chord(tie)));
    node_put(root, "curve", curve >= 0 ? node_integer(res, curve) : node_null(res));
    node *ends = node_put(root, "ends", node_list(res));
    for (int end = 0; end < 2 && curve >= 0; end++) {
        node *point = node_append(ends, node_list(res));
        for (int box = 0; box < 3; box++)
            node_append(point, node_value(res, alice_boundary_end(tie, end, box)));
    }
}

/* A lone row of the root's members with these keys. A null is left blank. */
static void lay_out_row(answer *res, unsigned formats, const column *columns,
                        const char *const *keys, slong width)
{
    block *table = answer_table(res, formats, columns, width);
    for (slong i = 0; i < width; i++) {
        const node *member = alice_node_get(res->root, keys[i]);
        table_add(table, member->kind == ALICE_NODE_NULL ? NULL : member);
    }
}

static void lay_out_ends(answer *res)
{
    static const column columns[] = {{"end", NULL, SHOW_DECIMAL},
                                     {"p1", "p_1", SHOW_DECIMAL},
                                     {"p2", "p_2", SHOW_DECIMAL},
                                     {"p3", "p_3", SHOW_DECIMAL}};
    block *table = answer_table(res, FORMAT_TEXT, columns, 4);
    for (int end = 0; end < 2; end++) {
        const node *point = alice_node_get(res->root, "ends")->members[end].node;
        table_add(table, node_integer(res, end + 1));
        for (int box = 0; box < 3; box++)
            table_add(table, point->members[box].node);
    }
}

static void lay_out(answer *res, const alice_boundary_t tie)
{
    static const char *const keys[] = {"polynomial", "shape", "chord", "deviation",
                                       "relative_deviation"};
    static const column columns[] = {
        {"polynomial", "F", SHOW_DECIMAL},
        {"shape", NULL, SHOW_DECIMAL},
        {"chord", NULL, SHOW_DECIMAL},
        {"deviation", NULL, SHOW_DECIMAL},
        {"relative deviation", NULL, SHOW_DECIMAL},
    };
    alice_shape shape = alice_boundary_shape(tie);
    lay_out_row(res, FORMAT_CSV, columns, keys, 5);
    lay_out_row(res, FORMATS_FOR_PEOPLE, columns, keys, 1);
    if (shape != ALICE_SHAPE_UNKNOWN)
        answer_note(
            res, answer_format(res, "In the triangle p1 >= p2 >= p3, %s.", shapes[shape].sentence));
    if (alice_boundary_curve(tie) < 0)
        return;
    lay_out_row(res, FORMATS_FOR_PEOPLE, columns + 2, keys + 2,
                shape == ALICE_SHAPE_CURVED ? 3 : 2);
    lay_out_ends(res);
}

static alice_status measure(alice_boundary_t tie, request *asked)
{
    if (request_option(asked, &option_polynomial_only))
        return ALICE_OK;
    alice_status status = alice_boundary_measure(tie, asked->digits, asked->ctx);
    if (status == ALICE_UNDECIDED || status == ALICE_LIMIT)
        return request_fail(asked, status, "%s; --polynomial-only gives the polynomial alone",
                            request_message(asked));
    return status;
}

static alice_status describe(answer *res, request *asked, const alice_game_t game,
                             const alice_alloc_t a, const alice_alloc_t b)
{
    alice_boundary_t tie;
    alice_boundary_init(tie);
    asked->needs_exact = true;
    alice_status status = alice_boundary(tie, game, a, b, asked->ctx);
    if (status == ALICE_OK)
        status = measure(tie, asked);
    if (status == ALICE_OK)
        status = add_polynomial(res, tie, asked);
    if (status == ALICE_OK) {
        add_shape(res, tie);
        lay_out(res, tie);
    }
    alice_boundary_clear(tie);
    return status;
}

static alice_status build(answer *res, request *asked)
{
    alice_status status = read_pair(asked, &option_by);
    return status == ALICE_OK ? describe(res, asked, asked->game, asked->allocs, asked->allocs + 1)
                              : status;
}

const command boundary_command = {
    .name = "boundary",
    .summary = "three boxes: the curve on which two allocations tie, and how straight it is",
    .usage = "boundary -p p1,p2,p3 --by BY A B",
    .example = "boundary -p p1,p2,p3 --by expectation 2,1,0 1,1,1",
    .options = (const option *const[]){&option_p, &option_by, &option_polynomial_only, NULL},
    .formats = FORMATS_USUAL,
    .main_field = "deviation",
    .build = build,
};
