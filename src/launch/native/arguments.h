/* Checks that the script's language can receive its arguments, and puts the arguments into templates. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include "common.h"

#define BYTE_VALUES 256

typedef struct {
  char *const *values;
  int count;
  /* What %e puts in place of each byte; NULL for a byte that is not escaped. */
  const char *escapes[BYTE_VALUES];
} Arguments;

/* Whether every argument has only the `allowed` characters or, if that is empty, is valid UTF-8. */
bool are_acceptable(const Arguments *arguments, const char *allowed);

/* Expands the `%` marks that command.ts lists. `position` counts from 1, and is 0 outside a per-argument template. */
char *expand(const char *template, const Arguments *arguments, int position);

#endif
