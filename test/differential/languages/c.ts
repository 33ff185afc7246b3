const r = String.raw;
const HEADERS = ['errno', 'signal', 'stdio', 'stdlib', 'string', 'unistd']
  .map((name) => `#include <${name}.h>\n`)
  .join('');

/** Compiles a script as a person would, and runs the result under the script's name. */
export const compileAndRun = (compiler) => (script) => [
  'bash',
  '-c',
  `${compiler} -o "$0.out" "$0" && exec -a "$0" "$0.out" "$@"`,
  script,
];

export default {
  needs: ['cc'],
  file: 'tool.c',
  stock: compileAndRun('cc -O2'),
  stockFirstLine: '',
  differences: { 'including-itself': 'The file has a `#!` line, so it cannot `#include` itself.' },
  programs: {
    'sees its own file, lines and name': {
      code: r`${HEADERS}int main(int argc, char **argv) { printf("%s %d %s %d\n", __FILE__, __LINE__, argv[0], argc); }`,
      args: ['a'],
    },
    'runs exit hooks and destructors': {
      code: `${HEADERS}static void hook(void) { puts("hook"); }
__attribute__((destructor)) static void last(void) { puts("last"); }
int main(void) { atexit(hook); exit(3); }`,
      status: 3,
      prints: 'hook\nlast\n',
    },
    'handles Ctrl-C itself': {
      code: `${HEADERS}static void leave(int number) { _exit(number + 40); }
int main(void) { signal(SIGINT, leave); puts("READY"); fflush(stdout); for (;;) pause(); }`,
      signal: 'SIGINT',
      status: 42,
    },
    'finds no signal ignored or blocked, and no descriptor open': {
      code: r`${HEADERS}#include <fcntl.h>
int main(void) {
  sigset_t blocked;
  sigprocmask(SIG_BLOCK, NULL, &blocked);
  for (int n = 1; n < 32; n++) printf("%d%d%d ", signal(n, SIG_DFL) == SIG_IGN, sigismember(&blocked, n), fcntl(n, F_GETFD) >= 0);
}`,
    },
    'includes a neighbour, which includes its own': {
      code: `${HEADERS}#include "lib/a.h"\nint main(void) { puts(WORD); }`,
      files: { 'lib/a.h': '#include "b.h"', 'lib/b.h': '#define WORD __FILE__' },
    },
    'includes itself': {
      code: `#ifdef AGAIN\nX(one) X(two)\n#else\n#define AGAIN\n${HEADERS}#define X(name) puts(#name);\nint main(void) {\n#include __FILE__\n}\n#endif`,
      prints: 'one\ntwo\n',
      differs: { because: 'including-itself', stdout: '', status: 1 },
    },
  },
};
