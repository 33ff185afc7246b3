/* Carrying a plan out: filling its command in, as fill-command.ts does, and the exec. */
#ifndef COMMAND_H
#define COMMAND_H

#include "common.h"

#include "plan.h"

/* Returns only if the plan does not say what to run. */
void carry_out(Plan plan, const Start *start);

void open_as_stdin(const char *path);

#endif
