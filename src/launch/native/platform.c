#include "platform.h"

#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __linux__
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#elif defined(__APPLE__)
#include <mach-o/dyld.h>
#elif defined(__FreeBSD__) || defined(__NetBSD__)
#include <sys/sysctl.h>
#endif

const char *executed_file(void) {
#ifdef __linux__
  const char *path = (const char *)getauxval(AT_EXECFN);
  return path ? path : "";
#else
  return "";
#endif
}

#if defined(__APPLE__)
const char *own_path(void) {
  char path[PATH_MAX];
  uint32_t size = sizeof path;
  return _NSGetExecutablePath(path, &size) == 0 ? realpath(path, NULL) : NULL;
}
#elif defined(__FreeBSD__) || defined(__NetBSD__)
const char *own_path(void) {
  enum {
    THIS_PROCESS = -1
  };
#ifdef __FreeBSD__
  int name[] = {CTL_KERN, KERN_PROC, KERN_PROC_PATHNAME, THIS_PROCESS};
#else
  int name[] = {CTL_KERN, KERN_PROC_ARGS, THIS_PROCESS, KERN_PROC_PATHNAME};
#endif
  char path[PATH_MAX];
  size_t size = sizeof path;
  return sysctl(name, sizeof name / sizeof name[0], path, &size, NULL, 0) == 0 ? realpath(path, NULL) : NULL;
}
#else
const char *own_path(void) {
  return realpath("/proc/self/exe", NULL);
}
#endif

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
