/* Reads a plan in the format that format.ts writes: records, then their checksum. */
#ifndef PLAN_H
#define PLAN_H

#include "common.h"

/* The records that are still to be read. A damaged plan has no records. */
typedef struct {
  const char *records;
  size_t length;
} Plan;

typedef struct {
  char tag;
  const char *first;
  const char *second;
} Record;

/* Guards come first, and their tags are lower-case letters. */
enum {
  GUARD_RELEASE = 'b',
  GUARD_STAMP = 's',
  GUARD_FILE_KIND = 'k',
  GUARD_RUNNABLE = 'a',
  GUARD_REAL_PATH = 'r',
  GUARD_LISTING = 'd',
  GUARD_FOLDERS = 'f',
  GUARD_VARIABLE = 'v',
  GUARD_VARIABLES = 'p',
  GUARD_WORD = 'w',
  GUARD_EXECUTED = 'x',
  GUARD_LATER_SCRIPT = 'l',
};

/* The command's records follow the guards, and start with the program. */
enum {
  COMMAND_PROGRAM = 'P',
  COMMAND_LIMIT = 'R',
  COMMAND_ESCAPE = 'E',
  COMMAND_WORD = 'W',
  COMMAND_VARIABLE = 'V',
  COMMAND_DOCUMENT = 'D',
  COMMAND_STDIN = 'I',
};

/* Reads to the end of the descriptor, and closes it. */
Plan read_plan(int descriptor);

/* Takes the next record off the front of the plan, if there is one. */
bool next_record(Plan *plan, Record *record);

/* Parses a decimal number. Returns `limit` if the number is not below `limit`. */
int number_below(const char *string, int limit);

#endif
