/* Carries out a plan: fills in its command, as fill-command.ts does, and executes the command. */
#ifndef COMMAND_H
#define COMMAND_H

#include "common.h"

#include "plan.h"

/* Returns only if the plan does not say what to run. */
void carry_out(Plan plan, const Start *start);

void open_as_stdin(const char *path);

#endif
