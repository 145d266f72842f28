/* The writing end of each pipe is held open here until its stage has succeeded. So the stages after
 * one that fails are still waiting, and can be stopped before they complain of their input. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "base/diag.h"
#include "base/memory.h"
#include "plumbing/options/pipeline.h"

/* Of the stages that are running; 0 for the others. */
static volatile pid_t running[MOST_STAGES];

static void stop_stages(void) {
    for (size_t i = MOST_STAGES; i-- > 0;)
        if (running[i] > 0)
            kill(running[i], SIGKILL);
}

static void die_of(int cause) {
    stop_stages(); /* NOLINT(bugprone-signal-handler,cert-sig30-c): POSIX allows kill here */
    signal(cause, SIG_DFL);
    kill(getpid(), cause); /* NOLINT(bugprone-signal-handler,cert-sig30-c) */
}

static void pass_on_signals(void) {
    static const int ENDINGS[] = {SIGHUP, SIGINT, SIGTERM};
    for (size_t i = 0; i < LENGTH(ENDINGS); i++)
        if (signal(ENDINGS[i], die_of) == SIG_IGN)
            signal(ENDINGS[i], SIG_IGN);
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, exit statuses are lost */
}

static void check_started(bool worked) {
    if (worked)
        return;
    stop_stages();
    fail("cannot start the stages: %s; raise the limits on processes and open files",
         strerror(errno));
}

/* SIGKILL cannot be passed on, but Linux can send it to a stage when the parent ends. */
static void end_with(pid_t parent) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
}

static pid_t start_stage(const Strings *words, int input, int output) {
    pid_t parent = getpid(), child = fork();
    check_started(child >= 0);
    if (child > 0)
        return child;
    end_with(parent);
    char **arguments = allocate(words->count + 1, sizeof *arguments);
    memcpy(arguments, words->items, words->count * sizeof *arguments);
    if (dup2(input, STDIN_FILENO) >= 0 && dup2(output, STDOUT_FILENO) >= 0)
        execvp(arguments[0], arguments);
    int cause = errno;
    free(arguments);
    fail("cannot run %s: %s; keep all the tools in one folder, as make install does",
         words->items[0], strerror(cause));
}

static void start_stages(const Pipeline *pipeline, int *outputs) {
    int input = STDIN_FILENO;
    for (size_t i = 0; i < pipeline->count; i++) {
        int ends[2] = {STDIN_FILENO, STDOUT_FILENO};
        if (i + 1 < pipeline->count)
            check_started(pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
                          fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0);
        running[i] = start_stage(&pipeline->stages[i], input, ends[1]);
        if (i > 0)
            close(input);
        input = ends[0];
        outputs[i] = ends[1];
    }
}

/* Which stage has ended. A child that the caller left to this process is passed over. */
static size_t wait_for_stage(int *status) {
    for (;;) {
        pid_t child = wait(status);
        check_started(child > 0 || errno == EINTR);
        for (size_t i = 0; i < MOST_STAGES; i++)
            if (running[i] == child) {
                running[i] = 0;
                return i;
            }
    }
}

static bool died_of_sigpipe(int status) {
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE;
}

static bool has_reader(int output) {
    struct pollfd end = {.fd = output, .events = POLLOUT};
    return poll(&end, 1, 0) <= 0 || !(end.revents & (POLLERR | POLLHUP));
}

int pipeline_run(const Pipeline *pipeline) {
    int outputs[MOST_STAGES] = {0}, worst = 0;
    size_t culprit = 0, last = pipeline->count - 1;
    bool stopped = false;
    pass_on_signals();
    start_stages(pipeline, outputs);
    for (size_t left = pipeline->count; left > 0; left--) {
        int status;
        size_t stage = wait_for_stage(&status);
        if (status == 0 && stage < last)
            close(outputs[stage]);
        if (status == 0 || stopped)
            continue;
        worst = status;
        culprit = stage;
        /* A stage that has lost its reader is not the cause. The reader is, and is yet to be heard.
         * But SIGPIPE may have come from elsewhere, and then the reader would wait for ever. */
        stopped = !died_of_sigpipe(status) || stage == last || has_reader(outputs[stage]);
        if (stopped)
            stop_stages();
    }
    if (died_of_sigpipe(worst) && culprit == last)
        die_of(SIGPIPE);
    if (WIFSIGNALED(worst))
        fail("%s was killed (%s), so the output is cut off; if memory ran out, split the input by "
             "region",
             pipeline->stages[culprit].items[0] + strlen(pipeline->folder),
             strsignal(WTERMSIG(worst)));
    return WEXITSTATUS(worst);
}
