/* Asks the planner for a plan when no cached plan is valid. read-process-context.ts reads the request. */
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
