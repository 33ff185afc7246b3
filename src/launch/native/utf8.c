#include "utf8.h"

typedef struct {
  unsigned char lowest;
  unsigned char highest;
} Range;

typedef struct {
  Range first;
  Range second;
  size_t length;
} Sequence;

/* The limits on the second byte rule out overlong forms, surrogates and what lies past U+10FFFF. */
static const Sequence SEQUENCES[] = {
    {.first = {0xc2, 0xdf}, .second = {0x80, 0xbf}, .length = 2},
    {.first = {0xe0, 0xe0}, .second = {0xa0, 0xbf}, .length = 3},
    {.first = {0xe1, 0xec}, .second = {0x80, 0xbf}, .length = 3},
    {.first = {0xed, 0xed}, .second = {0x80, 0x9f}, .length = 3},
    {.first = {0xee, 0xef}, .second = {0x80, 0xbf}, .length = 3},
    {.first = {0xf0, 0xf0}, .second = {0x90, 0xbf}, .length = 4},
    {.first = {0xf1, 0xf3}, .second = {0x80, 0xbf}, .length = 4},
    {.first = {0xf4, 0xf4}, .second = {0x80, 0x8f}, .length = 4},
};
static const Range ASCII = {0x00, 0x7f};
static const Range CONTINUATION = {0x80, 0xbf};

static bool is_within(Range range, char byte) {
  return (unsigned char)byte >= range.lowest && (unsigned char)byte <= range.highest;
}

static bool starts_with_sequence(const char *bytes, const Sequence *sequence) {
  if (!is_within(sequence->first, bytes[0]) || !is_within(sequence->second, bytes[1]))
    return false;
  for (size_t i = 2; i < sequence->length; i++) {
    if (!is_within(CONTINUATION, bytes[i]))
      return false;
  }
  return true;
}

/* The length of the first character, or 0 if it is not valid. */
static size_t character_length(const char *bytes) {
  if (is_within(ASCII, bytes[0]))
    return 1;
  for (size_t i = 0; i < sizeof SEQUENCES / sizeof SEQUENCES[0]; i++) {
    if (starts_with_sequence(bytes, &SEQUENCES[i]))
      return SEQUENCES[i].length;
  }
  return 0;
}

bool is_utf8(const char *string) {
  const char *rest = string;
  while (*rest != '\0') {
    size_t length = character_length(rest);
    if (length == 0)
      return false;
    rest += length;
  }
  return true;
}
