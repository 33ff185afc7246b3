/* 32-bit FNV-1a, as in checksum.ts. */
#ifndef CHECKSUM_H
#define CHECKSUM_H

#include "common.h"

#include <stdint.h>

#define CHECKSUM_SEED 0x811c9dc5u

/* `sum` is CHECKSUM_SEED, or an earlier result to continue. */
uint32_t checksum(uint32_t sum, const char *bytes, size_t length);

/* A checksum that is safe to add to other checksums. In a sum of plain checksums, similar changes could cancel out. */
uint32_t scrambled_checksum(const char *string);

#endif
