#include "query/phrases.h"

enum {
    LONGEST_COUNT = 15
};

const char *rule_name(alice_rule rule)
{
    return rule == ALICE_EXPECTATION ? "expectation" : rule == ALICE_COMMON ? "common" : "separate";
}

const char *rule_phrase(alice_rule rule)
{
    return rule == ALICE_EXPECTATION ? "by the mean"
           : rule == ALICE_COMMON    ? "with common throws"
                                     : "with separate throws";
}

const char *readable_count(answer *owner, const char *digits)
{
    int length = (int)strlen(digits);
    if (length > LONGEST_COUNT) {
        int lead = (digits[0] - '0') * 10 + (digits[1] - '0') + (digits[2] >= '5');
        bool carries = lead == 100;
        lead = carries ? 10 : lead;
        return answer_format(owner, "about %d.%de%d", lead / 10, lead % 10, length - 1 + carries);
    }
    if (length <= 3)
        return digits;
    const char *head = answer_format(owner, "%.*s", length - 3, digits);
    return answer_format(owner, "%s,%s", readable_count(owner, head), digits + length - 3);
}

const char *counters_phrase(answer *owner, slong counters)
{
    return answer_format(owner, "%ld counter%s", (long)counters, plural(counters));
}

const char *plural(slong count)
{
    return count == 1 ? "" : "s";
}
