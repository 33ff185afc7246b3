#include "plan.h"

#include "checksum.h"
#include "text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHECKSUM_DIGITS 8

static Text read_to_end(int descriptor) {
  Text text = {0};
  while (true) {
    char chunk[4096];
    ssize_t length = read(descriptor, chunk, sizeof chunk);
    if (length <= 0)
      return text;
    append(&text, chunk, (size_t)length);
  }
}

Plan read_plan(int descriptor) {
  const Plan damaged = {0};
  Text file = read_to_end(descriptor);
  close(descriptor);
  if (file.length <= CHECKSUM_DIGITS)
    return damaged;

  Plan plan = {.records = file.bytes, .length = file.length - CHECKSUM_DIGITS};
  const char *written_sum = plan.records + plan.length;
  const char *true_sum = format("%08x", checksum(CHECKSUM_SEED, plan.records, plan.length));
  bool is_last_string_ended = plan.records[plan.length - 1] == '\0';
  return is_last_string_ended && equals(written_sum, true_sum) ? plan : damaged;
}

bool next_record(Plan *plan, Record *record) {
  if (plan->length == 0 || plan->records[0] == '\0')
    return false;
  size_t second_offset = strlen(plan->records) + 1;
  if (second_offset >= plan->length)
    return false;

  record->tag = plan->records[0];
  record->first = plan->records + 1;
  record->second = plan->records + second_offset;
  size_t length = second_offset + strlen(record->second) + 1;
  plan->records += length;
  plan->length -= length;
  return true;
}

int number_below(const char *string, int limit) {
  unsigned long number = strtoul(string, NULL, 10);
  return number < (unsigned long)limit ? (int)number : limit;
}
