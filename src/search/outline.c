#include "search/outline.h"

#include "search/cursor.h"

enum {
    MAX_TOKENS = 10000000
};

static void emit(alice_proof_struct *proof, slong token)
{
    proof->tree = alice_grow(proof->tree, proof->tree_length, sizeof *proof->tree);
    proof->tree[proof->tree_length++] = token;
}

static alice_status outline(alice_proof_struct *proof, alice_cursor *cursor, slong place,
                            slong left, double floor)
{
    if (proof->tree_length > MAX_TOKENS)
        return alice_fail(cursor->ctx, ALICE_LIMIT, "the certificate would have over %d entries",
                          MAX_TOKENS);
    alice_status status = ALICE_OK;
    emit(proof, ALICE_TREE_OPEN);
    if (!alice_is_leaf(cursor->tree, place, left)) {
        alice_child *children;
        slong length, low, high;
        alice_cursor_range(&low, &high, cursor, place, left);
        status = alice_cursor_expand(&children, &length, cursor, place, left, floor);
        for (slong i = 0; status == ALICE_OK && i < length; i++) {
            slong count = children[i].count;
            if (count < high)
                emit(proof, high - count);
            high = count - 1;
            alice_cursor_descend(cursor, place, count);
            status = outline(proof, cursor, place + 1, left - count, floor);
        }
        if (low <= high)
            emit(proof, high - low + 1);
        flint_free(children);
    }
    emit(proof, ALICE_TREE_CLOSE);
    return status;
}

alice_status alice_outline(alice_proof_struct *proof, const alice_tree *tree, double floor,
                           alice_ctx_t ctx)
{
    atomic_llong spent = 0;
    alice_cursor cursor;
    alice_cursor_init(&cursor, tree, &spent, ctx);
    alice_status status = outline(proof, &cursor, 0, tree->counters, floor);
    alice_cursor_clear(&cursor);
    return status;
}
