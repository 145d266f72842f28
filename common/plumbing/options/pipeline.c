#include "plumbing/options/pipeline.h"

#include <stdlib.h>
#include <unistd.h>

#include "plumbing/stream/output.h"

/* The file that a shell would run for `name`, with links resolved, or NULL. The caller frees it. */
static char *find_program(const char *name) {
    if (strchr(name, '/'))
        return realpath(name, NULL);
    const char *search = getenv("PATH");
    Text rest = search ? text_of(search) : (Text){0};
    Buffer path = {0};
    char *found = NULL;
    for (Text folder; !found && text_split(&rest, ':', &folder); path.length = 0) {
        put_text(&path, folder.length ? folder : text_of("."));
        put_format(&path, "/%s", name);
        if (access(buffer_string(&path), X_OK) == 0)
            found = realpath(buffer_string(&path), NULL);
    }
    buffer_free(&path);
    return found;
}

Pipeline pipeline_open(const char *argv0) {
    char *self = realpath("/proc/self/exe", NULL);
    self = self ? self : find_program(argv0);
    if (!self)
        return (Pipeline){.folder = text_copy(text_of(""))};
    strrchr(self, '/')[1] = '\0';
    return (Pipeline){.folder = self};
}

static void add_word(Strings *words, const char *prefix, Text word) {
    Buffer joined = {0};
    put_string(&joined, prefix);
    put_text(&joined, word);
    strings_add(words, text_copy(buffer_text(&joined)));
    buffer_free(&joined);
}

/* A value that looks like an option must be joined to its name. */
static void pass_on(Strings *words, const char *name) {
    Strings values = command_values(name);
    if (values.count == 0 && command_given(name))
        add_word(words, "--", text_of(name));
    Buffer option = {0};
    for (size_t i = 0; i < values.count; i++, option.length = 0) {
        bool joined = text_starts_with(text_of(values.items[i]), "--");
        put_format(&option, joined ? "--%s=" : "--%s", name);
        if (!joined)
            add_word(words, "", buffer_text(&option));
        add_word(words, joined ? buffer_string(&option) : "", text_of(values.items[i]));
    }
    buffer_free(&option);
}

void pipeline_add(Pipeline *pipeline, const char *command, const char *options) {
    Strings *words = &pipeline->stages[pipeline->count++];
    Text rest = text_of(command), word;
    while (text_split(&rest, ' ', &word))
        add_word(words, words->count ? "" : pipeline->folder, word);
    for (rest = text_of(options); text_split(&rest, ' ', &word);) {
        char *name = text_copy(word);
        pass_on(words, name);
        free(name);
    }
}

void pipeline_pass_on(Pipeline *pipeline, const Option *table) {
    for (const Option *option = table; option->name; option++)
        pass_on(&pipeline->stages[pipeline->count - 1], option->name);
}

void pipeline_add_number(Pipeline *pipeline, const char *option, int value) {
    Strings *words = &pipeline->stages[pipeline->count - 1];
    char number[NUMBER_SIZE];
    add_word(words, "--", text_of(option));
    add_word(words, "", (Text){number, (size_t)(format_integer(number, value) - number)});
}

void pipeline_set(Pipeline *pipeline, const char *option, const char *value) {
    Strings *words = &pipeline->stages[pipeline->count - 1];
    for (size_t i = 1; i < words->count; i++)
        if (strncmp(words->items[i - 1], "--", 2) == 0 &&
            strcmp(words->items[i - 1] + 2, option) == 0) {
            free((char *)words->items[i]);
            words->items[i] = text_copy(text_of(value));
        }
}

void pipeline_add_files(Pipeline *pipeline, Strings files) {
    for (size_t i = 0; i < files.count; i++) {
        bool like_an_option = files.items[i][0] == '-' && files.items[i][1];
        add_word(&pipeline->stages[pipeline->count - 1], like_an_option ? "./" : "",
                 text_of(files.items[i]));
    }
}

static void put_quoted(Buffer *buffer, const char *word) {
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,:/@";
    if (*word && !word[strspn(word, PLAIN)]) {
        put_string(buffer, word);
        return;
    }
    put_char(buffer, '\'');
    for (; *word; word++)
        put_text(buffer, *word == '\'' ? text_of("'\\''") : (Text){word, 1});
    put_char(buffer, '\'');
}

/* The tool's bare name if the shell would find that very file by it, or else its path. */
static const char *shortest_name(const Pipeline *pipeline, const char *path) {
    const char *name = path + strlen(pipeline->folder);
    char *found = find_program(name), *meant = find_program(path);
    bool same = found && meant && strcmp(found, meant) == 0;
    free(found);
    free(meant);
    return same ? name : path;
}

int pipeline_explain(const Pipeline *pipeline) {
    Output output = output_open("-");
    for (size_t i = 0; i < pipeline->count; i++) {
        const Strings *words = &pipeline->stages[i];
        put_string(&output.buffer, i ? " | " : "");
        put_quoted(&output.buffer, shortest_name(pipeline, words->items[0]));
        for (size_t j = 1; j < words->count; j++) {
            put_char(&output.buffer, ' ');
            put_quoted(&output.buffer, words->items[j]);
        }
    }
    put_char(&output.buffer, '\n');
    output_close(&output);
    return EXIT_SUCCESS;
}

void pipeline_free(Pipeline *pipeline) {
    for (Strings *words = pipeline->stages; words < pipeline->stages + pipeline->count; words++) {
        for (size_t i = 0; i < words->count; i++)
            free((char *)words->items[i]);
        strings_free(words);
    }
    free(pipeline->folder);
}
