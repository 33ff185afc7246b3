#include "failure.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fail(int status, const char *verb, const char *subject, const char *advice) {
  fprintf(stderr, "shebang-run: cannot %s %s: %s\n%s\n", verb, subject, strerror(errno), advice);
  exit(status);
}

void fail_to_run(int status, const char *program, const char *advice) {
  if (errno == E2BIG)
    fail(STATUS_FAILED, "run", program, "Pass fewer or shorter arguments.");
  fail(status, "run", program, advice);
}
