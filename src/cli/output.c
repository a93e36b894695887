#include "cli/output.h"

#include <errno.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/strings.h"

enum {
    MAX_TEMPORARIES = 8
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

/* The path without links, as far as it or its folder exists. Release it with flint_free. */
static char *resolve(const char *path)
{
    char resolved[PATH_MAX];
    if (realpath(path, resolved))
        return alice_copy_string(resolved);
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    char *folder = copy_part(path, name - path);
    alice_text res = {0};
    alice_text_add(&res, realpath(slash ? folder : ".", resolved) ? resolved : folder);
    alice_text_add(&res, res.length > 0 && res.chars[res.length - 1] != '/' ? "/" : "");
    alice_text_add(&res, name);
    flint_free(folder);
    return alice_text_take(&res);
}

bool is_same_destination(const char *first, const char *second)
{
    char *x = resolve(first), *y = resolve(second);
    bool same = strcmp(x, y) == 0;
    flint_free(x);
    flint_free(y);
    return same;
}

/* A file beside the target, so that renaming it is atomic. Returns 0 or an error number. */
static int open_temporary(output *res, const char *path, mode_t mode)
{
    /* A symbolic link keeps pointing to the file. */
    res->target = resolve(path);
    const char *slash = strrchr(res->target, '/');
    int folder = slash ? (int)(slash - res->target) + 1 : 0;
    size_t size = folder + sizeof ".alice-XXXXXX";
    res->temporary = flint_malloc(size);
    snprintf(res->temporary, size, "%.*s.alice-XXXXXX", folder, res->target);

    replace_temporary(NULL, res->temporary);
    int descriptor = mkstemp(res->temporary);
    res->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    if (res->stream) {
        (void)fchmod(descriptor, mode); /* some file systems have no modes */
        return 0;
    }
    int error = errno;
    if (descriptor >= 0)
        close(descriptor);
    release_names(res, descriptor >= 0);
    return error;
}

static bool is_standard_output(const struct stat *file)
{
    struct stat standard;
    return fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file->st_dev &&
           standard.st_ino == file->st_ino;
}

alice_status output_open(output *res, const char *path, request *asked)
{
    *res = (output){.stream = stdout};
    if (!path || strcmp(path, "-") == 0)
        return ALICE_OK;
    res->name = path;

    struct stat file;
    int error = 0;
    if (stat(path, &file) != 0) {
        error = errno;
        mode_t mask = umask(0);
        umask(mask);
        if (error == ENOENT && *path)
            error = open_temporary(res, path, 0666 & ~mask);
    } else if (is_standard_output(&file)) {
        return ALICE_OK;
    } else if (S_ISREG(file.st_mode)) {
        error = access(path, W_OK) ? errno : open_temporary(res, path, file.st_mode & 0777);
    } else {
        res->stream = fopen(path, "w");
        error = res->stream ? 0 : errno;
    }
    return error ? output_fail(res, error, ALICE_INVALID, asked) : ALICE_OK;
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
    release_names(out, status != ALICE_OK);
    return status;
}
