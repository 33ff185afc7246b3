#include "checksum.h"

#define FNV_PRIME 0x01000193u

uint32_t checksum(uint32_t sum, const char *bytes, size_t length) {
  for (size_t i = 0; i < length; i++)
    sum = (sum ^ (unsigned char)bytes[i]) * FNV_PRIME;
  return sum;
}
