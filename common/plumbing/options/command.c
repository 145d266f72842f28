#include "plumbing/options/command.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "plumbing/options/help.h"
#include "plumbing/options/option.h"
#include "plumbing/stream/output.h"

static bool quiet, wants_help, wants_version;

static const Option COMMON_OPTIONS[] = {
    {"quiet", .flag = &quiet, .help = "write no notes or progress; errors are still shown"},
    {"help", .flag = &wants_help, .help = "show this help"},
    {"version", .flag = &wants_version, .help = "show the version"},
    {0},
};

/* What the command line said. It lasts until exit. */
static struct {
    Command command; /* with the common options added */
    bool *given;
    Strings *values;
    Strings files, fallbacks;
    bool has_files;
} parsed;

static size_t count_options(const Option *table) {
    size_t count = 0;
    while (table && table[count].name)
        count++;
    return count;
}

static void add_common_options(const Command *command) {
    size_t own = count_options(command->options), shared = count_options(command->shared_options);
    size_t all = own + shared + LENGTH(COMMON_OPTIONS);
    Option *options = allocate(all, sizeof *options);
    memcpy(options, command->options, own * sizeof *options);
    if (shared > 0)
        memcpy(options + own, command->shared_options, shared * sizeof *options);
    memcpy(options + own + shared, COMMON_OPTIONS, sizeof COMMON_OPTIONS);
    parsed.command = *command;
    parsed.command.options = options;
    parsed.given = allocate(all, sizeof *parsed.given);
    parsed.values = allocate(all, sizeof *parsed.values);
}

/* Names must be typed in full: an abbreviation would break when a later release adds an option. */
static const Option *find_option(Text name) {
    for (const Option *option = parsed.command.options; option->name; option++)
        if (text_is(name, option->name))
            return option;
    return NULL;
}

static bool *given(const Option *option) {
    return &parsed.given[option - parsed.command.options];
}

static bool is_given(Text name) {
    const Option *option = find_option(name);
    return option && *given(option);
}

static void put_version(Buffer *buffer, const Command *command) {
    put_format(buffer, "%s (rt-tools) " RT_TOOLS_VERSION "\n", command->name);
}

static _Noreturn void answer(void (*put)(Buffer *, const Command *)) {
    Output output = output_open("-");
    put(&output.buffer, &parsed.command);
    output_close(&output);
    exit(EXIT_SUCCESS);
}

/* Reads the option at `argument`, and returns how many arguments it took. */
static int read_option(char **argument) {
    char *equals = strchr(*argument, '=');
    Text typed = {*argument, equals ? (size_t)(equals - *argument) : strlen(*argument)};
    const Option *option = text_starts_with(typed, "--")
                               ? find_option((Text){typed.start + 2, typed.length - 2})
                               : NULL;
    if (!option)
        fail_usage("there is no option %.*s; see %s --help", SHOWN(typed), parsed.command.name);
    *given(option) = true;
    if (option->flag) {
        if (equals)
            fail_usage("--%s takes no value; give it alone", option->name);
        *option->flag = true;
        return 1;
    }
    char *value = equals ? equals + 1 : argument[1];
    if (!value || (!equals && text_starts_with(text_of(value), "--")))
        fail_usage("--%s needs a value; see %s --help", option->name, parsed.command.name);
    if (option->catalogue && strcmp(value, "list") == 0) {
        Output output = output_open("-");
        option->catalogue(&output.buffer);
        output_close(&output);
        exit(EXIT_SUCCESS);
    }
    strings_add(&parsed.values[option - parsed.command.options], text_copy(text_of(value)));
    option_store(option, value);
    return equals ? 1 : 2;
}

static void read_arguments(int argc, char **argv) {
    bool options_ended = false;
    for (int i = 1; i < argc;) {
        if (options_ended || argv[i][0] != '-' || strcmp(argv[i], "-") == 0)
            strings_add(&parsed.files, argv[i++]);
        else if (strcmp(argv[i], "--") == 0)
            options_ended = argv[i++];
        else if (strcmp(argv[i], "--help=man") == 0)
            answer(put_man_page);
        else if (strcmp(argv[i], "--help=bash") == 0)
            answer(put_bash_completion);
        else if (strcmp(argv[i], "-h") == 0)
            wants_help = true;
        else
            i += read_option(argv + i);
        if (wants_help || wants_version)
            answer(wants_help ? put_help : put_version);
    }
}

static bool rule_holds(const char *only) {
    Text rule = text_of(only), name;
    text_split(&rule, '=', &name);
    if (!rule.start)
        return is_given(name);
    const Option *option = find_option(name);
    for (Text value; text_split(&rule, '|', &value);)
        if (option && text_is(value, choice_name(option->choices, *option->choice)))
            return true;
    return false;
}

static void check_rules(const Option *option) {
    if (option->only && !rule_holds(option->only)) {
        Buffer rule = {0};
        put_option_rule(&rule, option);
        fail_usage("--%s applies only with %s; add that, or leave --%s out", option->name,
                   buffer_string(&rule), option->name);
    }
    Text rivals = option->excludes ? text_of(option->excludes) : (Text){0};
    for (Text rival; text_split(&rivals, '|', &rival);)
        if (is_given(rival))
            fail_usage("--%s and --%.*s cannot be used together; give one of them", option->name,
                       SHOWN(rival));
}

Strings command_parse(const Command *command, int argc, char **argv) {
    diag_configure(command->name, false);
    add_common_options(command);
    read_arguments(argc, argv);
    for (const Option *option = parsed.command.options; option->name; option++)
        if (!*given(option) && option->fallback) {
            char *fallback = text_copy(text_of(option->fallback));
            strings_add(&parsed.fallbacks, fallback);
            option_store(option, fallback);
        }
    for (const Option *option = parsed.command.options; option->name; option++)
        if (*given(option))
            check_rules(option);
    diag_configure(command->name, quiet);

    parsed.has_files = parsed.files.count > 0;
    if (!parsed.has_files)
        strings_add(&parsed.files, "-");
    if (!command->input_optional)
        command_need_input();
    return parsed.files;
}

bool command_given(const char *name) {
    return is_given(text_of(name));
}

Strings command_values(const char *name) {
    return parsed.values[find_option(text_of(name)) - parsed.command.options];
}

bool command_has_files(void) {
    return parsed.has_files;
}

void command_need_input(void) {
    if (parsed.has_files || !isatty(STDIN_FILENO))
        return;
    Buffer help = {0};
    put_help(&help, &parsed.command);
    fprintf(stderr, "%s\n", buffer_string(&help));
    fail_usage("there is no input; name a file or pipe one in");
}
