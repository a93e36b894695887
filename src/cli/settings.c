#include "cli/settings.h"

#include <ctype.h>
#include <sched.h>
#include <strings.h>
#include <unistd.h>

#include "query/inputs.h"
#include "query/render/render.h"

enum {
    MAX_THREADS = 256
};

const option option_format = {"format", 'f', "FORMAT", "how to write the answer (default text)"};
const option option_field = {"field", 0, "NAME",
                             "take one value from the answer, such as throws, win or zeros.0"};
const option option_output = {"output", 'o', "FILE", "write to FILE, whole or not at all"};
static const option option_threads = {"threads", 0, "N", "threads to use (default: all cores)"};
static const option option_time_limit = {"time-limit", 0, "SECONDS", "give up after this long"};
static const option option_max_memory = {"max-memory", 0, "SIZE",
                                         "give up past this much memory, such as 500M or 4G"};
static const option option_effort = {
    "effort", 0, "FACTOR", "allow this many times the usual work, which is about two minutes"};
const option option_quiet = {"quiet", 0, NULL, "show no progress"};
const option option_help = {"help", 'h', NULL, "show help, with an example"};
const option option_version = {"version", 0, NULL, "show the versions in use"};
const option option_manual = {"man-page", 0, NULL, "write the manual page, in roff"};

const option *const common_options[] = {
    &option_format, &option_field,   &option_output,     &option_digits,     &option_decimal_only,
    &option_form,   &option_threads, &option_time_limit, &option_max_memory, &option_effort,
    &option_quiet,  &option_help,    &option_version,    &option_manual,     NULL};

/* A command that writes its own output gives --field its own meaning, if it has formats at all. */
static alice_status allow_field(request *asked)
{
    if (!asked->command->formats)
        return request_fail(asked, ALICE_INVALID, "this command takes no --field");
    if (asked->command->build && asked->format == FORMAT_TEXT)
        asked->format = FORMAT_EXPR;
    if (asked->command->build && !(asked->format & FORMATS_OF_FIELDS))
        return request_fail(
            asked, ALICE_INVALID,
            "--field goes with --format expr or latex, or with code or an algebra system");
    return ALICE_OK;
}

static alice_status read_size(double *res, request *asked, const char *text)
{
    static const char units[] = "KMGT";
    char *rest;
    double size = strtod(text, &rest);
    rest += strspn(rest, " ");
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    if (unit) {
        size = ldexp(size, 10 * (int)(unit - units + 1));
        rest += rest[1] == 'i' ? 2 : 1;
    }
    if (!(size >= 1 && isfinite(size)) || (*rest && strcasecmp(rest, "B") != 0))
        return request_fail(asked, ALICE_INVALID,
                            "--max-memory '%.80s' is not a size such as 500M or 4G", text);
    *res = size;
    return ALICE_OK;
}

static slong cores_available(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    return FLINT_MAX(sysconf(_SC_NPROCESSORS_ONLN), 1);
}

bool asks_for_help(const request *asked)
{
    return request_option(asked, &option_help) || request_option(asked, &option_version) ||
           request_option(asked, &option_manual);
}

alice_status read_settings(request *asked)
{
    const char *name = request_option(asked, &option_format);
    alice_status status = name ? find_format(&asked->format, name, asked) : ALICE_OK;
    if (status == ALICE_OK && request_option(asked, &option_field))
        status = allow_field(asked);
    return status == ALICE_OK ? read_precision(asked) : status;
}

alice_status read_limits(limits *res, request *asked)
{
    *res = (limits){.threads = FLINT_MIN(cores_available(), MAX_THREADS), .effort = 1};
    const char *size = request_option(asked, &option_max_memory);
    alice_status status = size ? read_size(&res->memory, asked, size) : ALICE_OK;
    if (status == ALICE_OK && request_option(asked, &option_threads))
        status = read_count(&res->threads, asked, &option_threads, 1, MAX_THREADS);
    if (status == ALICE_OK && request_option(asked, &option_time_limit))
        status = read_positive(&res->seconds, asked, &option_time_limit);
    if (status == ALICE_OK && request_option(asked, &option_effort))
        status = read_positive(&res->effort, asked, &option_effort);
    return status;
}
