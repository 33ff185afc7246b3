/*
 * The native launcher: finds the cached plan for its arguments, checks the plan's guards, and execs. On a miss it
 * asks the planner for one. It knows no language and no grammar; docs/architecture.md describes the plan format.
 *
 * Compiled with BUILD_ID, INSTALL_DIRECTORY, PLANNER (a file in that directory) and NODE (empty if PLANNER needs none).
 * Nothing is freed, because every path ends in exec or exit.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#endif
#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

enum { FAILED = 125, CANNOT_RUN = 126, NOT_FOUND = 127 };
enum { MOST_LEADING_WORDS = 256, CHECKSUM_LENGTH = 8, PLAN_DESCRIPTOR = 3, NOTE_USE_EVERY_SECONDS = 60 };
#define CHECKSUM_SEED 0x811c9dc5u

/* A growing run of bytes that is always followed by a NUL. */
typedef struct { char *bytes; size_t length, capacity; } Text;
typedef struct { char **items; size_t length; } List;
typedef struct { char tag; char *first, *second; } Record;

extern char **environ;
static char **words; /* our name without its folder, then our arguments */
static int word_count;
static const char *executed_file = "";
static pid_t planner;
static volatile sig_atomic_t caught_signal;

static void fail(int status, const char *what, const char *subject, const char *advice) {
  fprintf(stderr, "shebang-run: cannot %s %s: %s\n%s\n", what, subject, strerror(errno), advice);
  exit(status);
}

static void *resize(void *memory, size_t size) {
  if (!(memory = realloc(memory, size))) fail(FAILED, "get", "memory", "Raise the limit with ulimit.");
  return memory;
}

static void append(Text *text, const char *bytes, size_t length) {
  if (text->length + length >= text->capacity)
    text->bytes = resize(text->bytes, text->capacity = 2 * (text->length + length) + 1);
  memcpy(text->bytes + text->length, bytes, length);
  text->bytes[text->length += length] = 0;
}

static void append_string(Text *text, const char *string) { append(text, string, strlen(string)); }

/* Keeps a NULL after the last item, and doubles the room whenever the length reaches a power of two. */
static void push(List *list, char *item) {
  if (!(list->length & (list->length - 1))) list->items = resize(list->items, 2 * (list->length + 1) * sizeof item);
  list->items[list->length++] = item;
  list->items[list->length] = NULL;
}

__attribute__((format(printf, 1, 2))) static char *format(const char *pattern, ...) {
  char *result;
  va_list values;
  va_start(values, pattern);
  if (vasprintf(&result, pattern, values) < 0) fail(FAILED, "get", "memory", "Raise the limit with ulimit.");
  va_end(values);
  return result;
}

/* 32-bit FNV-1a. */
static uint32_t checksum(uint32_t sum, const char *bytes, size_t length) {
  while (length--) sum = (sum ^ (unsigned char)*bytes++) * 0x01000193u;
  return sum;
}

/* Reading a plan */

/* Returns the records without their checksum, or an empty text if the plan is damaged. Closes the descriptor. */
static Text read_plan(int descriptor) {
  Text plan = {0}, none = {0};
  char chunk[4096];
  for (ssize_t got; (got = read(descriptor, chunk, sizeof chunk)) > 0;) append(&plan, chunk, (size_t)got);
  close(descriptor);
  if (plan.length <= CHECKSUM_LENGTH) return none;
  plan.length -= CHECKSUM_LENGTH;
  const char *sum = format("%08x", checksum(CHECKSUM_SEED, plan.bytes, plan.length));
  return strcmp(sum, plan.bytes + plan.length) || plan.bytes[plan.length - 1] ? none : plan;
}

/* Takes the next record off the front of `rest`. */
static int next_record(Text *rest, Record *record) {
  if (!rest->length || !*rest->bytes) return 0;
  size_t head = strlen(rest->bytes) + 1;
  if (head >= rest->length) return 0;
  *record = (Record){*rest->bytes, rest->bytes + 1, rest->bytes + head};
  size_t length = head + strlen(record->second) + 1;
  rest->bytes += length;
  rest->length -= length;
  return 1;
}

/* The number that `text` spells, or `limit` if it spells none below that. */
static int number_below(const char *text, int limit) {
  unsigned long number = strtoul(text, NULL, 10);
  return number < (unsigned long)limit ? (int)number : limit;
}

/* Checking guards */

static const char *stamp(const char *path) {
  struct stat s;
  if (stat(path, &s)) return "";
  typedef unsigned long long Wide;
  return format("%llx:%llx:%llx:%llx:%llx:%llx", (Wide)s.st_dev, (Wide)s.st_ino, (Wide)s.st_mode, (Wide)s.st_size,
                (Wide)s.st_mtim.tv_sec * 1000000000 + (Wide)s.st_mtim.tv_nsec,
                (Wide)s.st_ctim.tv_sec * 1000000000 + (Wide)s.st_ctim.tv_nsec);
}

static const char *file_kind(const char *path) {
  struct stat s;
  return stat(path, &s) || !S_ISREG(s.st_mode) ? "" : s.st_mode & 0111 ? "executable" : "plain";
}

static const char *sum_of_names(const char *subject) {
  const char *slash = strrchr(subject, '/'), *suffix = slash ? slash + 1 : subject;
  DIR *directory = opendir(format("%.*s", (int)(suffix - subject), subject));
  uint32_t sum = 0;
  for (struct dirent *entry; directory && (entry = readdir(directory));) {
    size_t length = strlen(entry->d_name);
    if (length >= strlen(suffix) && !strcmp(entry->d_name + length - strlen(suffix), suffix))
      sum += checksum(CHECKSUM_SEED, entry->d_name, length);
  }
  if (directory) closedir(directory);
  return format("%x", sum);
}

static int has_script_after(int index) {
  int found = 0;
  while (!found && ++index < word_count && index <= MOST_LEADING_WORDS) {
    char start[2];
    int file = strcmp(file_kind(words[index]), "executable") ? -1 : open(words[index], O_RDONLY | O_NONBLOCK);
    found = file >= 0 && read(file, start, 2) == 2 && !memcmp(start, "#!", 2);
    if (file >= 0) close(file);
  }
  return found;
}

/* Gives the same answers as guard.ts; NULL for a kind that it does not know. */
static const char *observe(char kind, const char *subject) {
  int index = number_below(subject, word_count);
  const char *seen;
  switch (kind) {
  case 'b': return BUILD_ID;
  case 's': return stamp(subject);
  case 'k': return file_kind(subject);
  case 'r': return (seen = realpath(subject, NULL)) ? seen : "";
  case 'd': return sum_of_names(subject);
  case 'v': return (seen = getenv(subject)) ? format("=%s", seen) : "";
  case 'w': return index < word_count ? words[index] : "";
  case 'x': return index < word_count && !strcmp(words[index], executed_file) ? "yes" : "";
  case 'l': return has_script_after(index) ? "yes" : "";
  default: return NULL;
  }
}

static int guards_hold(Text plan) {
  for (Record guard; next_record(&plan, &guard);) {
    if (guard.tag < 'a') return guard.tag == 'P';
    const char *seen = observe(guard.tag, guard.first);
    if (!seen || strcmp(seen, guard.second)) break;
  }
  return 0;
}

/* Carrying a plan out */

static int is_utf8(const unsigned char *bytes) {
  while (*bytes) {
    unsigned lead = *bytes++, more = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    if (more && (lead < 0xc2 || lead > 0xf4)) return 0;
    /* The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF. */
    unsigned low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    unsigned high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    for (; more--; bytes++, low = 0x80, high = 0xbf)
      if (*bytes < low || *bytes > high) return 0;
  }
  return 1;
}

/* The descriptor of a file that has no name, made on first use. */
static int document_descriptor(void) {
  static int descriptor = -1;
  if (descriptor >= 0) return descriptor;
#ifdef __linux__
  int made = memfd_create("shebang-run", MFD_CLOEXEC);
#else
  FILE *file = tmpfile();
  int made = file ? fileno(file) : -1;
#endif
  if ((descriptor = fcntl(made, F_DUPFD, 3)) < 0)
    fail(FAILED, "make", "a temporary file", "Check the limit on open files.");
  return descriptor;
}

static char *expand(const char *template, int script_index, int position, const char *const *escapes) {
  const char *value = position ? words[script_index + position] : "";
  Text text = {0};
  for (size_t plain; append(&text, template, plain = strcspn(template, "%")), template[plain] && template[plain + 1];) {
    char mark = template[plain + 1];
    template += plain + 2;
    if (mark == '%') append_string(&text, "%");
    if (mark == 'v') append_string(&text, value);
    if (mark == 'n') append_string(&text, format("%d", position));
    if (mark == 'c') append_string(&text, format("%d", word_count - script_index - 1));
    if (mark == 'f') append_string(&text, format("/dev/fd/%d", document_descriptor()));
    for (const char *byte = value; mark == 'e' && *byte; byte++) {
      const char *spelling = escapes[(unsigned char)*byte];
      append(&text, spelling ? spelling : byte, spelling ? strlen(spelling) : 1);
    }
  }
  return text.bytes;
}

static char **environment_with(List added) {
  List all = {0};
  for (char **variable = environ; *variable; variable++) {
    size_t name_length = strcspn(*variable, "=") + 1, i = 0;
    while (i < added.length && strncmp(added.items[i], *variable, name_length)) i++;
    if (i == added.length) push(&all, *variable);
  }
  for (size_t i = 0; i < added.length; i++) push(&all, added.items[i]);
  return all.length ? all.items : environ;
}

static void open_as_stdin(const char *path) {
  close(STDIN_FILENO);
  if (open(path, O_RDONLY) < 0) fail(FAILED, "read", path, "Run the script again.");
}

static void write_document(Text document) {
  for (ssize_t done = 0, wrote; (size_t)done < document.length; done += wrote)
    if ((wrote = pwrite(document_descriptor(), document.bytes + done, document.length - (size_t)done, done)) < 0)
      fail(FAILED, "write", "a temporary file", "Free some space, or raise the limit on file size.");
}

/* Returns only if the plan does not say what to run. */
static void carry_out(Text plan) {
  const char *program = NULL, *escapes[257] = {0};
  int script_index = word_count;
  List command = {0}, variables = {0};
  Text document = {0};
  for (Record record; next_record(&plan, &record);) {
    if (record.tag == 'P') script_index = number_below(record.first, word_count), program = record.second;
    if (script_index == word_count) continue;
    if (record.tag == 'E') escapes[number_below(record.first, 256)] = record.second;
    if (record.tag == 'I') open_as_stdin(record.second);
    for (char **word = words + script_index + 1; record.tag == 'R' && *word; word++)
      if (*record.first ? (*word)[strspn(*word, record.first)] : !is_utf8((unsigned char *)*word))
        fputs(record.second, stderr), exit(FAILED);
    int is_per_argument = *record.first != 0, last = is_per_argument ? word_count - script_index - 1 : 0;
    for (int position = is_per_argument; strchr("WVD", record.tag) && position <= last; position++) {
      char *text = expand(record.second, script_index, position, escapes);
      if (record.tag == 'D') append_string(&document, text);
      else push(record.tag == 'W' ? &command : &variables, text);
    }
  }
  if (!command.length) return;
  write_document(document);
  execve(program, command.items, environment_with(variables));
  if (errno == E2BIG) fail(FAILED, "run", program, "Pass fewer or shorter arguments.");
  fail(errno == ENOENT ? NOT_FOUND : CANNOT_RUN, "run", program,
       "Check that it is a working program for this machine, or install it again.");
}

/* Finding a plan */

/* Opens a file or folder only if it is ours and nobody else can write it. */
static int open_trusted(int directory, const char *path, int flags, struct stat *s) {
  int descriptor = openat(directory, path, flags | O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0 || (!fstat(descriptor, s) && s->st_uid == geteuid() && !(s->st_mode & 022))) return descriptor;
  close(descriptor);
  return -1;
}

/* Tries each word in turn as the script, under the names that store.ts gives. Returns if no plan holds. */
static void run_from_cache(const char *root_path) {
  struct stat s;
  int root = open_trusted(AT_FDCWD, root_path, O_DIRECTORY, &s);
  if (root < 0) return;
  int plans = open_trusted(root, "plans", O_DIRECTORY, &s);
  close(root);
  if (plans < 0) return;
  const char *cwd = NULL;
  uint32_t sum = checksum(checksum(CHECKSUM_SEED, BUILD_ID, sizeof BUILD_ID), words[0], strlen(words[0]) + 1);
  for (int index = 1; index < word_count && index <= MOST_LEADING_WORDS; index++) {
    sum = checksum(sum, words[index], strlen(words[index]) + 1);
    int is_relative = *words[index] != '/';
    if (is_relative && !cwd && !(cwd = getcwd(NULL, 0))) cwd = "";
    int file = open_trusted(plans, format("%08x", is_relative ? checksum(sum, cwd, strlen(cwd) + 1) : sum), 0, &s);
    if (file < 0) continue;
    if (time(NULL) - s.st_mtime > NOTE_USE_EVERY_SECONDS) futimens(file, NULL);
    Text plan = read_plan(file);
    if (guards_hold(plan)) carry_out(plan);
  }
  close(plans);
}

static const char *absolute_path_in(const char *variable) {
  const char *value = getenv(variable);
  return value && *value == '/' ? value : NULL;
}

/* The same places as in location.ts. */
static void run_from_any_cache(void) {
  const char *place = getenv("SHEBANG_RUN_CACHE");
  if (place && *place) run_from_cache(place);
  else if ((place = absolute_path_in("XDG_CACHE_HOME"))) run_from_cache(format("%s/shebang-run", place));
  else if ((place = absolute_path_in("HOME"))) run_from_cache(format("%s/.cache/shebang-run", place));
  place = absolute_path_in("TMPDIR");
  run_from_cache(format("%s/shebang-run-%lu", place ? place : "/tmp", (unsigned long)geteuid()));
}

/* Asking the planner */

static void become_planner(int plan_output) {
  /* In a session of its own it gets only the signals that we pass on, so nohup holds for it too. */
  setsid();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  if (plan_output != PLAN_DESCRIPTOR) dup2(plan_output, PLAN_DESCRIPTOR), close(plan_output);
  open_as_stdin("/dev/null");
  for (char **variable = environ; *variable; variable++)
    if (!strncmp(*variable, "NODE_", 5)) *variable = format("SHEBANG_RUN_SAVED_%s", *variable);

  char *self = realpath("/proc/self/exe", NULL);
  char *file = self ? format("%.*s/%s", (int)(strrchr(self, '/') - self), self, PLANNER) : NULL;
  if (!file || access(file, F_OK)) file = INSTALL_DIRECTORY "/" PLANNER;
  /* Without "--", Node would take an --env-file from among the script's arguments. */
  char *request[] = {*NODE ? NODE : file, "--", file, "--plan-for-native-launcher", words[0], (char *)executed_file};
  List command = {0};
  for (size_t i = 0; i < sizeof request / sizeof *request; i++) push(&command, request[i]);
  for (int i = 1; i < word_count; i++) push(&command, words[i]);
  execv(command.items[0], command.items);
  if (*NODE && errno != E2BIG) execvp(command.items[0] = "node", command.items);
  if (errno == E2BIG) fail(FAILED, "run", command.items[0], "Pass fewer or shorter arguments.");
  fail(NOT_FOUND, "run", command.items[0],
       *NODE ? "Install Node.js 20.19 or later, or add it to PATH." : "Install shebang-run again.");
}

static void relay_to_planner(int signal_number) { kill(planner, caught_signal = signal_number); }

/* Returns the planner's plan, with signals as we found them. If it sends none, we end as it did. */
static Text ask_planner(void) {
  static const int signals[] = {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  enum { SIGNAL_COUNT = sizeof signals / sizeof *signals };
  struct sigaction inherited[SIGNAL_COUNT], action = {.sa_flags = SA_RESTART};
  sigset_t all, mask;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &mask);
  int ends[2], status = 0;
  if (pipe(ends) || (planner = fork()) < 0)
    fail(FAILED, "start", "the planner", "Check the limits on processes and open files.");
  close(ends[planner ? 1 : 0]);
  for (int i = 0; planner && i < SIGNAL_COUNT; i++) {
    sigaction(signals[i], NULL, &inherited[i]);
    action.sa_handler = inherited[i].sa_handler == SIG_IGN ? SIG_IGN : relay_to_planner;
    if (signals[i] == SIGCHLD) action.sa_handler = SIG_DFL;
    sigaction(signals[i], &action, NULL);
  }
  sigprocmask(SIG_SETMASK, &mask, NULL);
  if (!planner) become_planner(ends[1]);

  Text plan = read_plan(ends[0]);
  waitpid(planner, &status, 0);
  for (int i = 0; i < SIGNAL_COUNT; i++) sigaction(signals[i], &inherited[i], NULL);
  if (plan.length && !caught_signal) return plan;
  if (caught_signal || WIFSIGNALED(status)) raise(caught_signal ? caught_signal : WTERMSIG(status));
  exit(WIFEXITED(status) ? WEXITSTATUS(status) : FAILED);
}

int main(int argc, char **argv) {
  if (argc < 1) return FAILED;
  char *slash = strrchr(argv[0], '/');
  if (slash) argv[0] = slash + 1;
  words = argv;
  word_count = argc;
#ifdef __linux__
  if (getauxval(AT_EXECFN)) executed_file = (const char *)getauxval(AT_EXECFN);
#endif
  run_from_any_cache();
  carry_out(ask_planner());
  errno = EINVAL;
  fail(FAILED, "use", "the planner's answer", "Run `shebang-run setup` again.");
}
