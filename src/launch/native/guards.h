/* Checking that what a plan rests on is still so. guard.ts gives the same answers. */
#ifndef GUARDS_H
#define GUARDS_H

#include "common.h"

#include "plan.h"

bool guards_hold(Plan plan, const Start *start);

#endif
