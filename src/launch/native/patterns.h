/* Matches the names of files or variables against a guard's patterns, as name-patterns.ts does. */
#ifndef PATTERNS_H
#define PATTERNS_H

#include "common.h"

/*
 * Slashes separate the patterns. A star matches any text, a leading ! excludes, and the last matching pattern decides.
 */
bool is_wanted(const char *patterns, const char *name, size_t name_length);

#endif
