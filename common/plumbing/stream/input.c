/* zlib's inflate is called directly because gzread takes a cut-off file for a whole one and
 * ignores whatever follows the last gzip member. */
#include "plumbing/stream/input.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "base/diag.h"
#include "base/memory.h"
#include "base/text.h"

enum { CHUNK_SIZE = 64 * 1024, GZIP_ONLY = 16 + MAX_WBITS };

struct Input {
    const char *name;
    int descriptor;
    bool gzipped, inside_member;
    z_stream zlib; /* next_in and avail_in track the unread part of `chunk`, gzipped or not */
    unsigned char chunk[CHUNK_SIZE];
};

enum { VARIABLE_SIZE = 32 };

/* The environment variable that holds a descriptor's name. False if the path is no descriptor's. */
static bool name_variable(const char *path, char variable[VARIABLE_SIZE]) {
    static const char FOLDER[] = "/dev/fd/";
    return text_starts_with(text_of(path), FOLDER) &&
           snprintf(variable, VARIABLE_SIZE, "RT_TOOLS_FD_%s", path + strlen(FOLDER)) <
               VARIABLE_SIZE;
}

void input_rename(const char *path, const char *name) {
    char variable[VARIABLE_SIZE];
    if (name_variable(path, variable))
        setenv(variable, name, 1);
}

const char *input_name(const char *path) {
    char variable[VARIABLE_SIZE];
    const char *name = name_variable(path, variable) ? getenv(variable) : NULL;
    return name ? name : strcmp(path, "-") == 0 ? "stdin" : path;
}

static size_t read_some(const Input *input, void *bytes, size_t size) {
    ssize_t count;
    do
        count = read(input->descriptor, bytes, size);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        fail_at(input->name, 0, "cannot read: %s; name a readable file", strerror(errno));
    return (size_t)count;
}

static bool refill(Input *input) {
    input->zlib.next_in = input->chunk;
    input->zlib.avail_in = (uInt)read_some(input, input->chunk, CHUNK_SIZE);
    return input->zlib.avail_in > 0;
}

Input *input_open(const char *path) {
    int descriptor = strcmp(path, "-") == 0 ? STDIN_FILENO : open(path, O_RDONLY);
    if (descriptor < 0)
        fail_at(path, 0, "cannot open: %s; %s", strerror(errno),
                strstr(path, "://") ? "download it first, or pipe it in with curl"
                                    : "check the path");
    Input *input = allocate(1, sizeof *input);
    input->name = input_name(path);
    input->descriptor = descriptor;
    if (refill(input) && input->zlib.avail_in == 1) /* a pipe may hand over one byte at a time */
        input->zlib.avail_in += (uInt)read_some(input, input->chunk + 1, CHUNK_SIZE - 1);
    input->gzipped = input->chunk[0] == 0x1f && input->chunk[1] == 0x8b;
    if (input->gzipped && inflateInit2(&input->zlib, GZIP_ONLY) != Z_OK)
        fail_at(input->name, 0, "cannot start zlib; free some memory");
    return input;
}

static size_t read_gzipped(Input *input, char *bytes, size_t size) {
    z_stream *zlib = &input->zlib;
    uInt room = size < UINT_MAX ? (uInt)size : UINT_MAX;
    zlib->next_out = (Bytef *)bytes;
    zlib->avail_out = room;
    while (zlib->avail_out == room) {
        if (zlib->avail_in == 0 && !refill(input)) {
            if (input->inside_member)
                fail_at(input->name, 0, "the gzip data is cut off; download or write it again");
            break;
        }
        if (!input->inside_member && *zlib->next_in == 0) { /* padding after a member */
            zlib->next_in++;
            zlib->avail_in--;
            continue;
        }
        int status = inflate(zlib, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            fail_at(input->name, 0, "the gzip data is corrupt (%s); download or write it again",
                    zlib->msg ? zlib->msg : zError(status));
        input->inside_member = status == Z_OK;
        if (status == Z_STREAM_END)
            inflateReset(zlib);
    }
    return room - zlib->avail_out;
}

size_t input_read(Input *input, char *bytes, size_t size) {
    if (input->gzipped)
        return read_gzipped(input, bytes, size);
    z_stream *unread = &input->zlib;
    if (unread->avail_in == 0)
        return read_some(input, bytes, size);
    size_t count = size < unread->avail_in ? size : unread->avail_in;
    memcpy(bytes, unread->next_in, count);
    unread->next_in += count;
    unread->avail_in -= (uInt)count;
    return count;
}

void input_close(Input *input) {
    if (input->gzipped)
        inflateEnd(&input->zlib);
    if (input->descriptor != STDIN_FILENO)
        close(input->descriptor);
    free(input);
}
