/* Finds a cached plan. location.ts defines the cache's locations, and store.ts defines the file names. */
#ifndef STORE_H
#define STORE_H

#include "common.h"

/* Carries out the first cached plan whose guards hold. Returns if there is none. */
void run_cached_plan(const Start *start);

#endif
