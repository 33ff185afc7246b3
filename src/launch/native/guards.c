#include "guards.h"

#include "checksum.h"
#include "patterns.h"
#include "platform.h"
#include "text.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef unsigned long long Wide;

static Wide nanoseconds(struct timespec time) {
  return (Wide)time.tv_sec * 1000000000 + (Wide)time.tv_nsec;
}

static const char *stamp(const char *path) {
  struct stat file;
  if (stat(path, &file) != 0)
    return "";
  return format("%llx:%llx:%llx:%llx:%llx:%llx", (Wide)file.st_dev, (Wide)file.st_ino, (Wide)file.st_mode,
                (Wide)file.st_size, nanoseconds(modification_time(&file)), nanoseconds(change_time(&file)));
}

static const char *file_kind(const char *path) {
  struct stat file;
  if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
    return "";
  return file.st_mode & (S_IXUSR | S_IXGRP | S_IXOTH) ? "executable" : "plain";
}

static const char *real_path(const char *path) {
  const char *resolved = realpath(path, NULL);
  return resolved ? resolved : "";
}

/* For the subject FOLDER//PATTERN/PATTERN..., a checksum of the names in the folder that match the patterns. */
static const char *sum_of_names(const char *subject) {
  const char *split = strstr(subject, "//");
  for (const char *later = split; later; later = strstr(later + 1, "//"))
    split = later;
  DIR *folder = split ? opendir(format("%.*s", (int)(split + 1 - subject), subject)) : NULL;
  if (!folder)
    return "0";

  uint32_t sum = 0;
  for (struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
    if (is_wanted(split + 2, entry->d_name, strlen(entry->d_name)))
      sum += scrambled_checksum(entry->d_name);
  }
  closedir(folder);
  return format("%x", sum);
}

/* Symbolic links and hidden folders are left out. */
static const char *sum_of_subfolders(const char *path) {
  DIR *folder = opendir(path);
  if (!folder)
    return "0";

  uint32_t sum = 0;
  for (struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
    struct stat file;
    if (entry->d_name[0] != '.' && fstatat(dirfd(folder), entry->d_name, &file, AT_SYMLINK_NOFOLLOW) == 0 &&
        S_ISDIR(file.st_mode))
      sum += scrambled_checksum(entry->d_name);
  }
  closedir(folder);
  return format("%x", sum);
}

static const char *sum_of_variables(const char *patterns) {
  uint32_t sum = 0;
  for (char **entry = environ; *entry; entry++) {
    if (is_wanted(patterns, *entry, strcspn(*entry, "=")))
      sum += scrambled_checksum(*entry);
  }
  return format("%x", sum);
}

/* The leading equals sign distinguishes an empty variable from an unset variable. */
static const char *variable(const char *name) {
  const char *value = getenv(name);
  return value ? format("=%s", value) : "";
}

static bool is_executable_script(const char *path) {
  if (!equals(file_kind(path), "executable"))
    return false;
  int descriptor = open(path, O_RDONLY | O_NONBLOCK);
  if (descriptor < 0)
    return false;
  char head[2];
  ssize_t length = read(descriptor, head, sizeof head);
  close(descriptor);
  return length == 2 && head[0] == '#' && head[1] == '!';
}

static bool has_script_after(int index, const Start *start) {
  for (int later = index + 1; later < start->word_count && later <= MOST_LEADING_WORDS; later++) {
    if (is_executable_script(start->words[later]))
      return true;
  }
  return false;
}

/* What a guard would see now, or NULL if the record is not a guard. */
static const char *observe(char kind, const char *subject, const Start *start) {
  /* Used only by the guards whose subject is the index of a word. */
  int index = number_below(subject, start->word_count);
  const char *word = index < start->word_count ? start->words[index] : NULL;

  switch (kind) {
  case GUARD_RELEASE:
    return BUILD_ID;
  case GUARD_STAMP:
    return stamp(subject);
  case GUARD_FILE_KIND:
    return file_kind(subject);
  case GUARD_RUNNABLE:
    return access(subject, X_OK) == 0 ? "yes" : "";
  case GUARD_REAL_PATH:
    return real_path(subject);
  case GUARD_LISTING:
    return sum_of_names(subject);
  case GUARD_FOLDERS:
    return sum_of_subfolders(subject);
  case GUARD_VARIABLE:
    return variable(subject);
  case GUARD_VARIABLES:
    return sum_of_variables(subject);
  case GUARD_WORD:
    return word ? word : "";
  case GUARD_EXECUTED:
    return word && equals(word, start->executed_file) ? "yes" : "";
  case GUARD_LATER_SCRIPT:
    return has_script_after(index, start) ? "yes" : "";
  default:
    return NULL;
  }
}

bool guards_hold(Plan plan, const Start *start) {
  Record record;
  while (next_record(&plan, &record)) {
    if (record.tag == COMMAND_PROGRAM)
      return true;
    const char *seen = observe(record.tag, record.first, start);
    if (!seen || !equals(seen, record.second))
      return false;
  }
  return false;
}
