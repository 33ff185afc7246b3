/* The script's arguments: refusing those that its language cannot take, and putting them into templates. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include "common.h"

#define BYTE_VALUES 256

typedef struct {
  char *const *values;
  int count;
  /* What %e puts in place of a byte; NULL for one that stays. */
  const char *escapes[BYTE_VALUES];
} Arguments;

/* Whether every argument has only the `allowed` characters or, if that is empty, is valid UTF-8. */
bool are_acceptable(const Arguments *arguments, const char *allowed);

/* Fills in the marks that command.ts lists. `position` counts from 1, and is 0 outside a per-argument template. */
char *expand(const char *template, const Arguments *arguments, int position);

#endif
