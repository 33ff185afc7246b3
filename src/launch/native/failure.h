/* Exits with an error message, in the same format and with the same statuses as failure.ts. */
#ifndef FAILURE_H
#define FAILURE_H

#include "common.h"

enum {
  STATUS_FAILED = 125,
  STATUS_CANNOT_RUN = 126,
  STATUS_NOT_FOUND = 127,
};

/* Says "cannot VERB SUBJECT" with the reason in errno, then the advice, and exits. */
__attribute__((noreturn)) void fail(int status, const char *verb, const char *subject, const char *advice);

/* Like `fail`, after an exec has failed. E2BIG, for too many arguments, gets its own status and advice. */
__attribute__((noreturn)) void fail_to_run(int status, const char *program, const char *advice);

#endif
