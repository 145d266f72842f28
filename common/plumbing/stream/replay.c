#include "plumbing/stream/replay.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "plumbing/stream/input.h"
#include "plumbing/stream/output.h"

enum { READ_SIZE = 64 * 1024, MOST_BYTES = 64 * 1024 * 1024 };

Replay replay_open(const char *path) {
    struct stat status;
    Replay replay = {.path = path,
                     .piped = path && (strcmp(path, "-") == 0 ||
                                       (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)))};
    if (!replay.piped)
        return replay;
    Input *input = input_open(path);
    for (size_t count = 1; count > 0; replay.bytes.length += count) {
        if (replay.bytes.length > MOST_BYTES)
            fail_at(path, 0, "the pipe holds more than %d MiB; save it to a file",
                    MOST_BYTES >> 20);
        count = input_read(input, buffer_room(&replay.bytes, READ_SIZE), READ_SIZE);
    }
    input_close(input);
    return replay;
}

/* If nobody reads, it ends when the pipe is closed. */
static _Noreturn void feed(int descriptor, Text text) {
    dup2(descriptor, STDOUT_FILENO);
    Output output = output_open("-");
    output_write(&output, text);
    output_close(&output);
    _exit(0);
}

const char *replay_path(Replay *replay) {
    int ends[2];
    pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0)
        fail_at(replay->path, 0, "cannot pass it on: %s; save it to a file", strerror(errno));
    if (child == 0) {
        close(ends[0]);
        feed(ends[1], buffer_text(&replay->bytes));
    }
    close(ends[1]);
    replay->copy.length = 0;
    put_format(&replay->copy, "/dev/fd/%d", ends[0]);
    input_rename(buffer_string(&replay->copy), input_name(replay->path));
    return buffer_string(&replay->copy);
}

void replay_free(Replay *replay) {
    buffer_free(&replay->bytes);
    buffer_free(&replay->copy);
}
