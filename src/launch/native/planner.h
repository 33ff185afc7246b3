/* Asking the planner, when no cached plan holds. read-process-context.ts takes the request. */
#ifndef PLANNER_H
#define PLANNER_H

#include "common.h"

#include "plan.h"

/*
 * If the planner sends no plan, as after a failure or a subcommand, this process ends with the planner's status or
 * signal.
 */
Plan ask_planner(const Start *start);

#endif
