/* Finding a plan in the cache, in the places of location.ts and under the names of store.ts. */
#ifndef STORE_H
#define STORE_H

#include "common.h"

/* Carries out the first cached plan whose guards hold. Returns if there is none. */
void run_cached_plan(const Start *start);

#endif
