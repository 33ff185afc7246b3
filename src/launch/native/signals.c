#include "signals.h"

#include <signal.h>
#include <unistd.h>

#define RELAYED_COUNT 4

static const int RELAYED[RELAYED_COUNT] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static struct sigaction inherited[RELAYED_COUNT];
static struct sigaction inherited_for_child;
static pid_t child;
static volatile sig_atomic_t last_signal;

static void relay(int signal_number) {
  last_signal = signal_number;
  kill(child, signal_number);
}

static void start_relaying(void) {
  /* With SIGCHLD ignored, the child would leave no status to wait for. */
  const struct sigaction by_default = {.sa_handler = SIG_DFL};
  sigaction(SIGCHLD, &by_default, &inherited_for_child);

  const struct sigaction relaying = {.sa_handler = relay, .sa_flags = SA_RESTART};
  for (int i = 0; i < RELAYED_COUNT; i++) {
    sigaction(RELAYED[i], NULL, &inherited[i]);
    if (inherited[i].sa_handler != SIG_IGN)
      sigaction(RELAYED[i], &relaying, NULL);
  }
}

pid_t fork_and_relay(void) {
  /* Signals are blocked until there is a child to relay them to. */
  sigset_t all;
  sigset_t inherited_mask;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &inherited_mask);
  child = fork();
  if (child > 0)
    start_relaying();
  sigprocmask(SIG_SETMASK, &inherited_mask, NULL);
  return child;
}

int stop_relaying(void) {
  sigaction(SIGCHLD, &inherited_for_child, NULL);
  for (int i = 0; i < RELAYED_COUNT; i++)
    sigaction(RELAYED[i], &inherited[i], NULL);
  return last_signal;
}
