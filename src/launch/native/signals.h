/* Passes signals on to a child while we wait for the child, and then restores the inherited handlers. */
#ifndef SIGNALS_H
#define SIGNALS_H

#include "common.h"

#include <sys/types.h>

/* Like fork. In the parent, signals that would end us go to the child from now on. */
pid_t fork_and_relay(void);

/* Returns the last signal that was passed on, or 0. */
int stop_relaying(void);

#endif
