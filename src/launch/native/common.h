/* Include this header before any system header, because _GNU_SOURCE chooses what the system headers declare. */
#ifndef COMMON_H
#define COMMON_H

#define _GNU_SOURCE
#include <stdbool.h>
#include <stddef.h>

extern char **environ;

/* How this process was started. */
typedef struct {
  /* Our name without its folder, then our arguments. */
  char **words;
  int word_count;
  /* The path given to the last exec; empty if the system does not provide it. */
  const char *executed_file;
} Start;

/* A kernel passes at most this many words from line 1, so only this many arguments are searched for the script. */
#define MOST_LEADING_WORDS 256

#endif
