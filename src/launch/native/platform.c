#include "platform.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#endif

const char *executed_file(void) {
#ifdef __linux__
  const char *path = (const char *)getauxval(AT_EXECFN);
  return path ? path : "";
#else
  return "";
#endif
}

const char *own_path(void) {
  return realpath("/proc/self/exe", NULL);
}

int open_nameless_file(void) {
#ifdef __linux__
  return memfd_create("shebang-run", MFD_CLOEXEC);
#else
  FILE *file = tmpfile();
  return file ? fileno(file) : -1;
#endif
}

void end_with_parent(void) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

struct timespec modification_time(const struct stat *file) {
#ifdef __APPLE__
  return file->st_mtimespec;
#else
  return file->st_mtim;
#endif
}

struct timespec change_time(const struct stat *file) {
#ifdef __APPLE__
  return file->st_ctimespec;
#else
  return file->st_ctim;
#endif
}
