#include "command.h"

#include "arguments.h"
#include "document.h"
#include "failure.h"
#include "text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
  /* From argv[0] on. */
  List words;
  /* Each is NAME=value. */
  List variables;
  Text document;
} Command;

void open_as_stdin(const char *path) {
  /* open returns the lowest free descriptor, so closing stdin first makes the file the new stdin. */
  close(STDIN_FILENO);
  if (open(path, O_RDONLY) < 0)
    fail(STATUS_FAILED, "read", path, "Run the script again.");
}

static void add_text(Command *command, char tag, char *text) {
  if (tag == COMMAND_WORD)
    push(&command->words, text);
  else if (tag == COMMAND_VARIABLE)
    push(&command->variables, text);
  else
    append_string(&command->document, text);
}

static void add_part(Command *command, Record part, const Arguments *arguments) {
  bool is_per_argument = part.first[0] != '\0';
  if (!is_per_argument) {
    add_text(command, part.tag, expand(part.second, arguments, 0));
    return;
  }
  for (int position = 1; position <= arguments->count; position++)
    add_text(command, part.tag, expand(part.second, arguments, position));
}

static void add_escape(Arguments *arguments, Record escape) {
  int byte = number_below(escape.first, BYTE_VALUES);
  if (byte < BYTE_VALUES)
    arguments->escapes[byte] = escape.second;
}

static void enforce_limit(Record limit, const Arguments *arguments) {
  if (are_acceptable(arguments, limit.first))
    return;
  fputs(limit.second, stderr);
  exit(STATUS_FAILED);
}

static Command fill_command(Plan plan, Arguments *arguments) {
  Command command = {0};
  Record record;
  while (next_record(&plan, &record)) {
    switch (record.tag) {
    case COMMAND_LIMIT:
      enforce_limit(record, arguments);
      break;
    case COMMAND_ESCAPE:
      add_escape(arguments, record);
      break;
    case COMMAND_WORD:
    case COMMAND_VARIABLE:
    case COMMAND_DOCUMENT:
      add_part(&command, record, arguments);
      break;
    case COMMAND_STDIN:
      open_as_stdin(record.second);
      break;
    }
  }
  return command;
}

static bool is_replaced(const char *variable, List added) {
  size_t name_and_equals = strcspn(variable, "=") + 1;
  for (size_t i = 0; i < added.length; i++) {
    if (strncmp(added.items[i], variable, name_and_equals) == 0)
      return true;
  }
  return false;
}

static char **environment_with(List added) {
  if (added.length == 0)
    return environ;
  List all = {0};
  for (char **variable = environ; *variable; variable++) {
    if (!is_replaced(*variable, added))
      push(&all, *variable);
  }
  for (size_t i = 0; i < added.length; i++)
    push(&all, added.items[i]);
  return all.items;
}

/* Takes the guards off the front of the plan, and then the record that names the program. */
static bool skip_to_program(Plan *plan, Record *record) {
  while (next_record(plan, record)) {
    if (record->tag == COMMAND_PROGRAM)
      return true;
  }
  return false;
}

void carry_out(Plan plan, const Start *start) {
  Record target;
  if (!skip_to_program(&plan, &target))
    return;
  const char *program = target.second;
  int first_argument = number_below(target.first, start->word_count) + 1;
  if (first_argument > start->word_count)
    return;

  Arguments arguments = {.values = start->words + first_argument, .count = start->word_count - first_argument};
  Command command = fill_command(plan, &arguments);
  if (command.words.length == 0)
    return;
  write_document(command.document);
  execve(program, command.words.items, environment_with(command.variables));
  int status = errno == ENOENT ? STATUS_NOT_FOUND : STATUS_CANNOT_RUN;
  fail_to_run(status, program, "Check that it is a working program for this machine, or install it again.");
}
