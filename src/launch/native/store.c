#include "store.h"

#include "checksum.h"
#include "command.h"
#include "guards.h"
#include "plan.h"
#include "text.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define NOTE_USE_EVERY_SECONDS 60
#define MOST_ENVIRONMENTS 8

/* Opens a file or folder only if it is ours and nobody else can write it. */
static int open_trusted(int parent, const char *path, int flags, struct stat *status) {
  int descriptor = openat(parent, path, flags | O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0)
    return -1;
  if (fstat(descriptor, status) == 0 && status->st_uid == geteuid() && !(status->st_mode & (S_IWGRP | S_IWOTH)))
    return descriptor;
  close(descriptor);
  return -1;
}

static int open_plans_folder(const char *root_path) {
  struct stat status;
  int root = open_trusted(AT_FDCWD, root_path, O_DIRECTORY, &status);
  if (root < 0)
    return -1;
  int plans = open_trusted(root, "plans", O_DIRECTORY, &status);
  close(root);
  return plans;
}

/* Refreshes the plan's mtime, which pruning treats as the time of its last use. */
static void note_use(int plans, const char *name, const struct stat *status) {
  if (time(NULL) - status->st_mtime > NOTE_USE_EVERY_SECONDS)
    utimensat(plans, name, NULL, 0);
}

/* Each plan name has one slot per environment. Slots are filled in order, so the first missing slot ends the search. */
static void try_slots(int plans, uint32_t sum, const Start *start) {
  for (int slot = 0; slot < MOST_ENVIRONMENTS; slot++) {
    const char *name = slot == 0 ? format("%08x", sum) : format("%08x-%d", sum, slot);
    struct stat status;
    int file = open_trusted(plans, name, 0, &status);
    if (file < 0)
      return;
    Plan plan = read_plan(file);
    if (guards_hold(plan, start)) {
      note_use(plans, name, &status);
      carry_out(plan, start);
    }
  }
}

/* The word's NUL is included, so that the words "a", "b" and the word "ab" have different sums. */
static uint32_t add_word(uint32_t sum, const char *word) {
  return checksum(sum, word, strlen(word) + 1);
}

static const char *working_directory(void) {
  static const char *directory;
  if (!directory)
    directory = getcwd(NULL, 0);
  return directory ? directory : "";
}

/* The launcher does not know which word is the script, so it tries each word in turn. */
static void try_cache(const char *root_path, const Start *start) {
  int plans = open_plans_folder(root_path);
  if (plans < 0)
    return;
  uint32_t sum = add_word(CHECKSUM_SEED, BUILD_ID);
  sum = add_word(sum, start->words[0]);
  for (int index = 1; index < start->word_count && index <= MOST_LEADING_WORDS; index++) {
    const char *word = start->words[index];
    sum = add_word(sum, word);
    bool is_absolute = word[0] == '/';
    try_slots(plans, is_absolute ? sum : add_word(sum, working_directory()), start);
  }
  close(plans);
}

static const char *absolute_path_in(const char *variable) {
  const char *value = getenv(variable);
  return value && value[0] == '/' ? value : NULL;
}

static const char *configured_cache(void) {
  const char *chosen = getenv("SHEBANG_RUN_CACHE");
  if (chosen && chosen[0] != '\0')
    return chosen;
  const char *cache_home = absolute_path_in("XDG_CACHE_HOME");
  if (cache_home)
    return format("%s/shebang-run", cache_home);
  const char *home = absolute_path_in("HOME");
  return home ? format("%s/.cache/shebang-run", home) : NULL;
}

static const char *stand_in_below(const char *folder) {
  return format("%s/shebang-run-%lu", folder, (unsigned long)geteuid());
}

void run_cached_plan(const Start *start) {
  const char *configured = configured_cache();
  if (configured)
    try_cache(configured, start);
  const char *temporary = absolute_path_in("TMPDIR");
  try_cache(stand_in_below(temporary ? temporary : "/tmp"), start);
  try_cache(stand_in_below("/var/tmp"), start);
}
