/* All that differs between Linux, macOS and the BSDs. */
#ifndef PLATFORM_H
#define PLATFORM_H

#include "common.h"

#include <sys/stat.h>
#include <time.h>

/* The path given to the last exec; empty if the system does not provide it. */
const char *executed_file(void);

/* The real path of this program; NULL if the system does not provide it. */
const char *own_path(void);

/* Opens a file that has no name, in memory where that is possible. Negative on failure. */
int open_nameless_file(void);

/* Asks for SIGTERM when the parent dies, where the system offers that. */
void end_with_parent(void);

struct timespec modification_time(const struct stat *file);
struct timespec change_time(const struct stat *file);

#endif
