/* Validates UTF-8, as strictly as Node does. */
#ifndef UTF8_H
#define UTF8_H

#include "common.h"

bool is_utf8(const char *string);

#endif
