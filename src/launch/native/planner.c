#include "planner.h"

#include "command.h"
#include "failure.h"
#include "platform.h"
#include "signals.h"
#include "text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/*
 * The descriptors that the planner inherits. Their numbers are not fixed, because the script may be on any /dev/fd/N.
 */
typedef struct {
  int plan_output;
  int callers_stdin;
} Descriptors;

/* Prefers the planner beside this program, so that an installation can be moved. Falls back to the compiled-in path. */
static char *find_planner(void) {
  const char *self = own_path();
  if (self) {
    int folder_length = (int)(strrchr(self, '/') - self);
    char *beside = format("%.*s/%s", folder_length, self, PLANNER);
    if (access(beside, F_OK) == 0)
      return beside;
  }
  return INSTALL_DIRECTORY "/" PLANNER;
}

/* NODE_OPTIONS and the like are meant for the script, and would disturb the planner's Node. */
static void rename_node_variables(void) {
  for (char **variable = environ; *variable; variable++) {
    if (starts_with(*variable, "NODE_"))
      *variable = format("SHEBANG_RUN_SAVED_%s", *variable);
  }
}

/* Returns the new descriptor, or a negative number if `descriptor` is not open. */
static int move_above_standard_streams(int descriptor) {
  int moved = fcntl(descriptor, F_DUPFD, STDERR_FILENO + 1);
  close(descriptor);
  return moved;
}

/* The planner's arguments, from argv[0] on. */
static char **spell_request(char *program, char *planner, Descriptors descriptors, const Start *start) {
  List words = {0};
  push(&words, program);
  /* Without "--", Node takes a script's --env-file for its own: https://github.com/nodejs/node/issues/54232 */
  push(&words, "--");
  push(&words, planner);
  push(&words, "--plan-for-native-launcher");
  push(&words, format("%d", descriptors.plan_output));
  push(&words, format("%d", descriptors.callers_stdin));
  push(&words, (char *)start->executed_file);
  for (int i = 0; i < start->word_count; i++)
    push(&words, start->words[i]);
  return words.items;
}

__attribute__((noreturn)) static void become_planner(int plan_output, const Start *start) {
  /* In a session of its own, the planner gets only the signals that we pass on. So nohup protects the planner too. */
  setsid();
  end_with_parent();
  Descriptors descriptors;
  descriptors.plan_output = move_above_standard_streams(plan_output);
  /* The planner's stdin is /dev/null, because Node resets the terminal and the flags of its own stdin when it exits. */
  descriptors.callers_stdin = move_above_standard_streams(STDIN_FILENO);
  open_as_stdin("/dev/null");
  rename_node_variables();

  char *planner = find_planner();
  bool needs_node = !equals(NODE, "");
  char **request = spell_request(needs_node ? NODE : planner, planner, descriptors, start);
  execv(request[0], request);
  if (!needs_node)
    fail_to_run(STATUS_NOT_FOUND, request[0], "Install shebang-run again.");
  if (errno != E2BIG) {
    request[0] = "node";
    execvp(request[0], request);
  }
  fail_to_run(STATUS_NOT_FOUND, request[0], "Install Node.js 20.19 or later, or add it to PATH.");
}

__attribute__((noreturn)) static void fail_to_start(void) {
  fail(STATUS_FAILED, "start", "the planner", "Check the limits on processes and open files.");
}

Plan ask_planner(const Start *start) {
  int ends[2];
  if (pipe(ends) != 0)
    fail_to_start();
  int plan_input = ends[0];
  int plan_output = ends[1];

  pid_t planner = fork_and_relay();
  if (planner < 0)
    fail_to_start();
  if (planner == 0) {
    close(plan_input);
    become_planner(plan_output, start);
  }
  close(plan_output);
  Plan plan = read_plan(plan_input);
  int status = 0;
  waitpid(planner, &status, 0);
  int relayed_signal = stop_relaying();

  if (relayed_signal != 0)
    raise(relayed_signal);
  else if (plan.length > 0)
    return plan;
  else if (WIFSIGNALED(status))
    raise(WTERMSIG(status));
  exit(WIFEXITED(status) ? WEXITSTATUS(status) : STATUS_FAILED);
}
