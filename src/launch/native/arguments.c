#include "arguments.h"

#include "document.h"
#include "text.h"
#include "utf8.h"

#include <string.h>

bool are_acceptable(const Arguments *arguments, const char *allowed) {
  for (int i = 0; i < arguments->count; i++) {
    const char *value = arguments->values[i];
    bool is_acceptable = allowed[0] == '\0' ? is_utf8(value) : strspn(value, allowed) == strlen(value);
    if (!is_acceptable)
      return false;
  }
  return true;
}

static void append_escaped(Text *text, const char *value, const Arguments *arguments) {
  for (const char *byte = value; *byte != '\0'; byte++) {
    const char *spelling = arguments->escapes[(unsigned char)*byte];
    if (spelling)
      append_string(text, spelling);
    else
      append(text, byte, 1);
  }
}

static void append_mark(Text *text, char mark, const Arguments *arguments, int position) {
  const char *value = position > 0 ? arguments->values[position - 1] : "";
  switch (mark) {
  case '%':
    append_string(text, "%");
    break;
  case 'v':
    append_string(text, value);
    break;
  case 'e':
    append_escaped(text, value, arguments);
    break;
  case 'n':
    append_string(text, format("%d", position));
    break;
  case 'c':
    append_string(text, format("%d", arguments->count));
    break;
  case 'f':
    append_string(text, document_path());
    break;
  }
}

char *expand(const char *template, const Arguments *arguments, int position) {
  Text text = {0};
  const char *rest = template;
  while (true) {
    size_t plain_length = strcspn(rest, "%");
    append(&text, rest, plain_length);
    rest += plain_length;
    if (rest[0] == '\0' || rest[1] == '\0')
      return text.bytes;
    append_mark(&text, rest[1], arguments, position);
    rest += 2;
  }
}
