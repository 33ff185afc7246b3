/*
 * The native launcher: finds the cached plan for its arguments, checks the plan's guards, and execs. On a miss it
 * asks the planner for one. It knows no language and no grammar; docs/architecture.md describes the plan format.
 *
 * One compiler call builds all the files in this folder, with BUILD_ID, INSTALL_DIRECTORY, PLANNER (a file in that
 * directory) and NODE (empty if PLANNER needs none) defined as strings.
 * Nothing is freed, because every path ends in exec or exit.
 */
#include "common.h"

#include "command.h"
#include "failure.h"
#include "planner.h"
#include "platform.h"
#include "store.h"

#include <errno.h>
#include <string.h>

int main(int argc, char **argv) {
  if (argc < 1)
    return STATUS_FAILED;
  char *slash = strrchr(argv[0], '/');
  if (slash)
    argv[0] = slash + 1;
  const Start start = {.words = argv, .word_count = argc, .executed_file = executed_file()};

  run_cached_plan(&start);
  carry_out(ask_planner(&start), &start);
  errno = EINVAL;
  fail(STATUS_FAILED, "use", "the planner's answer", "Run `shebang-run setup` again.");
}
