#include "cli/settings.h"

#include <ctype.h>
#include <sched.h>
#include <strings.h>
#include <unistd.h>

#include "base/memory.h"
#include "query/inputs.h"

enum {
    MAX_THREADS = 256
};

const option option_format = {"format", 'f', "FORMAT", "how to write the answer (default text)"};
const option option_field = {"field", 0, "NAME",
                             "take one value from the answer, such as throws, win or zeros.0"};
static const option option_output = {"output", 'o', "FILE", "write to FILE, whole or not at all"};
const option option_digits = {"digits", 'd', "D", "significant digits (default 15)"};
const option option_decimal_only = {
    "decimal-only", 0, NULL, "certified digits without exact values, which reaches larger games"};
static const option option_threads = {"threads", 0, "N", "threads to use (default: all cores)"};
static const option option_time_limit = {"time-limit", 0, "SECONDS", "give up after this long"};
static const option option_max_memory = {"max-memory", 0, "SIZE",
                                         "give up past this much memory, such as 500M or 4G"};
static const option option_effort = {
    "effort", 0, "FACTOR", "allow this many times the usual work, which is about two minutes"};
static const option option_quiet = {"quiet", 0, NULL, "show no progress"};
static const option option_help = {"help", 'h', NULL, "show help, with an example"};
static const option option_version = {"version", 0, NULL, "show the versions in use"};
static const option option_manual = {"man-page", 0, NULL, "write the manual page, in roff"};

const option *const common_options[] = {&option_format,       &option_field,
                                        &option_output,       &option_digits,
                                        &option_decimal_only, &option_threads,
                                        &option_time_limit,   &option_max_memory,
                                        &option_effort,       &option_quiet,
                                        &option_help,         &option_version,
                                        &option_manual,       NULL};

/* In the order of the bits of `format`. */
static const char *const format_list[] = {"text", "json", "csv", "latex",
                                          "expr", "nfg",  "lrs", NULL};

format_names names_of_formats(unsigned formats)
{
    format_names names = {""};
    size_t length = 0;
    for (int i = 0; format_list[i]; i++) {
        if (!(formats >> i & 1))
            continue;
        const char *joint = length == 0 ? "" : formats >> i == 1 ? " or " : ", ";
        length += snprintf(names.text + length, sizeof names.text - length, "%s%s", joint,
                           format_list[i]);
    }
    return names;
}

static alice_status read_format(request *asked, const char *text)
{
    unsigned offered = asked->command->formats;
    for (int i = 0; format_list[i]; i++)
        if (offered >> i & 1 && strcasecmp(text, format_list[i]) == 0) {
            asked->format = (format)(1 << i);
            return ALICE_OK;
        }
    if (!offered)
        return request_fail(asked, ALICE_INVALID, "this command takes no --format");
    return request_fail(asked, ALICE_INVALID, "--format '%.80s' is not offered; %s writes %s", text,
                        asked->command->name, names_of_formats(offered).text);
}

/* A command that writes its own output gives --field its own meaning, if it has formats at all. */
static alice_status allow_field(request *asked)
{
    if (!asked->command->formats)
        return request_fail(asked, ALICE_INVALID, "this command takes no --field");
    if (asked->command->build && asked->format == FORMAT_TEXT)
        asked->format = FORMAT_EXPR;
    if (asked->command->build && !(asked->format & (FORMAT_EXPR | FORMAT_LATEX)))
        return request_fail(asked, ALICE_INVALID, "--field goes with --format expr or latex");
    return ALICE_OK;
}

static alice_status read_size(request *asked, const char *text)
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
    asked->max_memory = size;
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

alice_status read_settings(request *asked)
{
    asked->help |= request_option(asked, &option_help) != NULL;
    asked->version = request_option(asked, &option_version) != NULL;
    asked->manual = request_option(asked, &option_manual) != NULL;
    if (asked->help || asked->version || asked->manual || !asked->command ||
        asked->command->subcommands)
        return ALICE_OK;

    asked->decimal_only = request_option(asked, &option_decimal_only) != NULL;
    asked->quiet = request_option(asked, &option_quiet) != NULL;
    asked->output = request_option(asked, &option_output);
    asked->threads = FLINT_MIN(cores_available(), MAX_THREADS);

    alice_status status = ALICE_OK;
    const char *text = request_option(asked, &option_format);
    if (text)
        status = read_format(asked, text);
    if (status == ALICE_OK && request_option(asked, &option_field))
        status = allow_field(asked);
    if (status == ALICE_OK && (text = request_option(asked, &option_max_memory)))
        status = read_size(asked, text);
    if (status == ALICE_OK && request_option(asked, &option_digits))
        status = read_count(&asked->digits, asked, &option_digits, 1, ALICE_MAX_DIGITS);
    if (status == ALICE_OK && request_option(asked, &option_threads))
        status = read_count(&asked->threads, asked, &option_threads, 1, MAX_THREADS);
    if (status == ALICE_OK && request_option(asked, &option_time_limit))
        status = read_positive(&asked->time_limit, asked, &option_time_limit);
    if (status == ALICE_OK && request_option(asked, &option_effort))
        status = read_positive(&asked->effort, asked, &option_effort);
    return status;
}
