/* Growable strings and lists. A zeroed struct is empty. Running out of memory ends the launcher. */
#ifndef TEXT_H
#define TEXT_H

#include "common.h"

/* Once anything has been appended, a NUL follows the bytes. */
typedef struct {
  char *bytes;
  size_t length;
  size_t capacity;
} Text;

/* Once anything has been pushed, a NULL follows the items, as exec wants. */
typedef struct {
  char **items;
  size_t length;
  size_t capacity;
} List;

void append(Text *text, const char *bytes, size_t length);
void append_string(Text *text, const char *string);
void push(List *list, char *item);

/* Like sprintf, into a new string. */
__attribute__((format(printf, 1, 2))) char *format(const char *pattern, ...);

bool equals(const char *one, const char *other);
bool starts_with(const char *string, const char *prefix);

#endif
