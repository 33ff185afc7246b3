#include "document.h"

#include "failure.h"
#include "platform.h"

#include <fcntl.h>
#include <unistd.h>

static int document_descriptor(void) {
  static int descriptor = -1;
  /* The duplicate stays open across exec. Its number is above 2, in case the caller has closed a standard stream. */
  if (descriptor < 0)
    descriptor = fcntl(open_nameless_file(), F_DUPFD, STDERR_FILENO + 1);
  if (descriptor < 0)
    fail(STATUS_FAILED, "make", "a temporary file", "Check the limit on open files.");
  return descriptor;
}

const char *document_path(void) {
  return format("/dev/fd/%d", document_descriptor());
}

/* Uses pwrite, which leaves the offset at 0, so that a reader who shares the descriptor starts at the beginning. */
void write_document(Text content) {
  size_t done = 0;
  while (done < content.length) {
    ssize_t written = pwrite(document_descriptor(), content.bytes + done, content.length - done, (off_t)done);
    if (written < 0)
      fail(STATUS_FAILED, "write", "a temporary file", "Free some space, or raise the limit on file size.");
    done += (size_t)written;
  }
}
