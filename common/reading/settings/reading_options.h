/* The options that say how to read a published file. cases-clean acts on them, and rt-estimate
 * passes them on, so that whatever a message advises can be given to either. */
#ifndef SETTINGS_READING_OPTIONS_H
#define SETTINGS_READING_OPTIONS_H

#include "plumbing/options/command.h"
#include "reading/revisions/revision_plan.h"

extern const Option READING_OPTIONS[];

typedef struct {
    Request request;
    Policy policy;
    RevisionPlan plan;
} Reading;

/* What they said, after command_parse. The tool fails if that makes no sense. */
Reading reading_choose(void);

#endif
