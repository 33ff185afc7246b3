/* Checks a plan's guards. guard.ts must give the same answers. */
#ifndef GUARDS_H
#define GUARDS_H

#include "common.h"

#include "plan.h"

bool guards_hold(Plan plan, const Start *start);

#endif
