/* The names of boxes. */
#include "base/memory.h"
#include "game/probs.h"
#include "game/text.h"

static int alphabetical(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static alice_status check_labels(const char *const *labels, slong count, alice_ctx_t ctx)
{
    for (slong i = 0; i < count; i++) {
        const char *c = alice_skip_spaces(labels[i]);
        if (!*c)
            return alice_fail(ctx, ALICE_INVALID, "label %ld is empty", (long)i + 1);
        for (c = labels[i]; *c; c++)
            if ((unsigned char)*c < ' ' || *c == 0x7f)
                return alice_fail(ctx, ALICE_INVALID, "label %ld has a control character",
                                  (long)i + 1);
    }
    const char **sorted =
        memcpy(alice_array(count, sizeof(char *)), labels, count * sizeof(char *));
    qsort(sorted, count, sizeof(char *), alphabetical);
    alice_status status = ALICE_OK;
    for (slong i = 1; i < count && status == ALICE_OK; i++)
        if (strcmp(sorted[i - 1], sorted[i]) == 0)
            status = alice_fail(ctx, ALICE_INVALID, "two boxes have the label '%s'",
                                alice_quote(sorted[i]).chars);
    flint_free(sorted);
    return status;
}

alice_status alice_probs_set_labels(alice_probs_t p, const char *const *labels, slong count,
                                    alice_ctx_t ctx)
{
    if (count != p->impl->boxes)
        return alice_fail(ctx, ALICE_INVALID,
                          "there must be a label for each of the %ld boxes, not %ld",
                          (long)p->impl->boxes, (long)count);
    alice_status status = check_labels(labels, count, ctx);
    if (status != ALICE_OK)
        return status;
    char **copies = alice_array(count, sizeof(char *));
    for (slong i = 0; i < count; i++)
        copies[i] = alice_copy_string(labels[i]);
    alice_probs_copy_labels(p, NULL);
    p->impl->labels = copies;
    return ALICE_OK;
}

const char *alice_probs_label(const alice_probs_t p, slong box)
{
    return p->impl->labels && box >= 0 && box < p->impl->boxes ? p->impl->labels[box] : NULL;
}
