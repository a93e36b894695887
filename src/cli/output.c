#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/settings.h"
#include "query/render/render.h"
#include "query/strings.h"

enum {
    MAX_TEMPORARIES = 8,
    MAX_LINKS = 40
};

static _Atomic(const char *) temporaries[MAX_TEMPORARIES];

static void replace_temporary(const char *old, const char *new)
{
    for (int i = 0; i < MAX_TEMPORARIES; i++)
        if (temporaries[i] == old) {
            temporaries[i] = new;
            return;
        }
}

void output_abandon_all(void)
{
    for (int i = 0; i < MAX_TEMPORARIES; i++) {
        const char *path = temporaries[i];
        if (path)
            unlink(path);
    }
}

alice_status output_fail(const output *out, int error, alice_status status, request *asked)
{
    if (error == ENOSPC || error == EDQUOT)
        status = ALICE_LIMIT;
    if (!out->name)
        return request_fail(asked, status, "cannot write the answer: %s", strerror(error));
    return request_fail(asked, status, "cannot write '%.200s': %s", out->name, strerror(error));
}

static void release_names(output *out, bool remove)
{
    if (out->temporary && remove)
        unlink(out->temporary);
    replace_temporary(out->temporary, NULL);
    flint_free(out->temporary);
    flint_free(out->target);
}

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The path with the links of its folder followed, if that exists. Release it with flint_free. */
static char *resolve_folder(const char *path)
{
    char resolved[PATH_MAX];
    const char *name = last_part(path);
    char *folder = copy_part(path, name - path);
    alice_text res = {0};
    alice_text_add(&res, realpath(*folder ? folder : ".", resolved) ? resolved : folder);
    alice_text_add(&res, res.length > 0 && res.chars[res.length - 1] != '/' ? "/" : "");
    alice_text_add(&res, name);
    flint_free(folder);
    return alice_text_take(&res);
}

/* Whether a resolved path stands for a file that some process has open, as /dev/fd/3 does. */
static bool is_descriptor_path(const char *path)
{
    const char *name = last_part(path);
    return (strncmp(path, "/proc/", 6) == 0 || strncmp(path, "/dev/fd/", 8) == 0) &&
           strncmp(name - 4, "/fd/", 4) == 0;
}

/* Where the links lead, whether or not a file is there. A descriptor ends the search, since its
 * owner would go on writing to the old file if we replaced it. Release it with flint_free. */
static char *resolve(const char *path)
{
    char *res = resolve_folder(path), link[PATH_MAX];
    for (int i = 0; i < MAX_LINKS && !is_descriptor_path(res); i++) {
        ssize_t length = readlink(res, link, sizeof link - 1);
        if (length <= 0)
            break;
        link[length] = 0;
        res[*link == '/' ? 0 : last_part(res) - res] = 0;
        alice_text next = {0};
        alice_text_add(&next, res);
        alice_text_add(&next, link);
        flint_free(res);
        res = resolve_folder(next.chars);
        flint_free(next.chars);
    }
    return res;
}

static bool is_same_file(const struct stat *x, const struct stat *y)
{
    return x->st_dev == y->st_dev && x->st_ino == y->st_ino;
}

bool is_same_destination(const char *first, const char *second)
{
    char *x = resolve(first), *y = resolve(second);
    struct stat one, other;
    bool same = strcmp(x, y) == 0 || (stat(x, &one) == 0 && stat(y, &other) == 0 &&
                                      S_ISREG(one.st_mode) && is_same_file(&one, &other));
    flint_free(x);
    flint_free(y);
    return same;
}

/* A stream on a copy of the descriptor. The copy cannot take the place of a closed standard
 * stream, and FD_CLOEXEC tells it from one that we inherited. Returns 0 or an error number. */
static int open_copy(output *res, int descriptor)
{
    int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    res->stream = copy < 0 ? NULL : fdopen(copy, "w");
    int error = res->stream ? 0 : errno;
    if (error && copy >= 0)
        close(copy);
    return error;
}

/* As open_copy, for the result of a call that opens a file; that descriptor is closed. */
static int adopt(output *res, int descriptor)
{
    if (descriptor < 0)
        return errno;
    int error = open_copy(res, descriptor);
    close(descriptor);
    return error;
}

/* A file beside the target, so that renaming it is atomic. `old` is the file to be replaced, or
 * NULL. Returns 0 or an error number. */
static int open_temporary(output *res, const struct stat *old)
{
    int folder = (int)(last_part(res->target) - res->target);
    size_t size = folder + sizeof ".alice-XXXXXX";
    res->temporary = flint_malloc(size);
    snprintf(res->temporary, size, "%.*s.alice-XXXXXX", folder, res->target);
    replace_temporary(NULL, res->temporary);
    int descriptor = mkstemp(res->temporary);
    if (descriptor < 0)
        return errno;

    mode_t mask = umask(0);
    umask(mask);
    /* Only root may give a file away, and some file systems have no owners or modes. */
    if (old && fchown(descriptor, old->st_uid, old->st_gid) != 0)
        (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
    (void)fchmod(descriptor, old ? old->st_mode & 0777 : 0666 & ~mask);
    int error = adopt(res, descriptor);
    if (error)
        unlink(res->temporary);
    return error;
}

static bool is_open_as(int descriptor, const struct stat *file)
{
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && is_same_file(&opened, file);
}

/* Writes where the descriptor stands, as the shell's >&N would. */
static int open_descriptor(output *res, const struct stat *file)
{
    int descriptor = (int)strtol(last_part(res->target), NULL, 10);
    if (!is_open_as(descriptor, file)) /* it is another process's */
        return adopt(res, open(res->target, O_WRONLY | O_APPEND | O_NOCTTY));
    if (fcntl(descriptor, F_GETFD) & FD_CLOEXEC ||
        (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY)
        return EBADF;
    return open_copy(res, descriptor);
}

/* Returns 0 or an error number. */
static int open_target(output *res)
{
    struct stat file;
    if (stat(res->name, &file) != 0) {
        if (errno != ENOENT || !*res->name)
            return errno;
        return is_descriptor_path(res->target) ? EBADF : open_temporary(res, NULL);
    }
    if (is_open_as(STDOUT_FILENO, &file))
        return 0;
    if (is_descriptor_path(res->target))
        return open_descriptor(res, &file);
    if (!S_ISREG(file.st_mode))
        return adopt(res, open(res->name, O_WRONLY | O_NOCTTY));
    if (is_open_as(STDERR_FILENO, &file))
        return open_copy(res, STDERR_FILENO);
    return access(res->name, W_OK) ? errno : open_temporary(res, &file);
}

alice_status output_open(output *res, const char *path, request *asked)
{
    *res = (output){.stream = stdout};
    if (!path || strcmp(path, "-") == 0)
        return ALICE_OK;
    res->name = path;
    res->target = resolve(path);
    int error = open_target(res);
    if (!error)
        return ALICE_OK;
    release_names(res, false);
    return output_fail(res, error, ALICE_INVALID, asked);
}

/* Whether the name's extension promises a format, and which: 0 if it is none of ours. */
static bool promises_format(unsigned *res, const char *path)
{
    static const struct {
        unsigned format;
        const char *extensions;
    } kinds[] = {{FORMAT_JSON, " json jsonl ndjson "},
                 {FORMAT_CSV, " csv "},
                 {FORMAT_LATEX, " tex ltx latex "},
                 {FORMAT_PYTHON, " py "},
                 {FORMAT_R, " r "},
                 {FORMAT_C, " c h "},
                 {FORMAT_NFG, " nfg "},
                 {FORMAT_LRS, " lrs "},
                 {0, " tsv xls xlsx xlsm ods numbers doc docx odt rtf htm html xml yaml yml toml"
                     " pdf ps eps svg png jpg jpeg gif rds rda rdata npy npz pkl mat h5 parquet"
                     " feather ipynb nb efg gz bz2 xz zst zip "}};
    const char *dot = strrchr(last_part(path), '.');
    char word[16];
    if (!dot || snprintf(word, sizeof word, " %s ", dot + 1) >= (int)sizeof word)
        return false;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        *res = kinds[i].format;
        if (strcasestr(kinds[i].extensions, word))
            return true;
    }
    return false;
}

static void warn_of_extension(const char *path, request *asked)
{
    const command *asking = asked->command;
    unsigned promised, written = asked->format, offered = asking->formats;
    if (!offered || !promises_format(&promised, path))
        return; /* a plot takes its format from the name */
    if (path != request_option(asked, &option_output))
        written = offered = path == request_option(asked, &option_script) ? 0 : FORMAT_JSON;
    else if (asking->text_is_csv && written == FORMAT_TEXT)
        written = FORMAT_CSV;
    else if (asking->build && request_option(asked, &option_field))
        offered &= FORMATS_OF_FIELDS;
    if (promised == written || (promised == FORMAT_PYTHON && written == FORMAT_SYMPY))
        return;
    request_note(asked, "'%.200s' is written as %s, whatever its name suggests%s%s", path,
                 written ? names_of_formats(written).text : "PARI/GP",
                 promised & offered ? "; to match, use -f " : "",
                 names_of_formats(promised & offered).text);
}

alice_status output_close(output *out, alice_status status, request *asked)
{
    /* If an earlier write failed and nothing is left to flush, errno is all that tells why. */
    int error = errno ? errno : EIO;
    bool failed = ferror(out->stream);
    if (out->stream == stdout ? fflush(stdout) : fclose(out->stream)) {
        failed = true;
        error = errno;
    }
    if (status == ALICE_OK && !failed && out->temporary &&
        rename(out->temporary, out->target) != 0) {
        failed = true;
        error = errno;
    }
    if (status == ALICE_OK && failed)
        status = output_fail(out, error, ALICE_LIMIT, asked);
    if (status == ALICE_OK && out->name)
        warn_of_extension(out->name, asked);
    release_names(out, status != ALICE_OK);
    return status;
}
