/** m4's quotes, which a template cannot hold, are written here as ‹ and ›. */
const m4 = (text) => text.replaceAll('‹', '`').replaceAll('›', "'");
const LIST = 'debugfile(‹names›)dumpdef‹›debugfile‹›undivert(‹names›)';
/** With these in it, a script gets every piece of the prelude. */
const ASKING = 'dnl ARG1 defn\n';
const withAndWithoutArguments = (programs) =>
  Object.fromEntries(
    Object.entries(programs).flatMap(([title, program]) => [
      [title, { ...program, code: m4(program.code) }],
      [`${title}, beside our macros`, { ...program, code: m4(ASKING + program.code), args: ['a'] }],
    ]),
  );

export default {
  needs: ['m4'],
  file: 'tool.m4',
  stock: (script) => ['sh', '-c', 'exec m4 "$0"', script],
  stockFirstLine: 'dnl',
  differences: {
    complaints:
      'An error or a warning stops the script, as under `-E -E -Q`. If the script has the option `-Q`, it goes on instead. If it has `-E`, it goes on and fails at the end.',
    path: "`include` looks in the script's folder last, after `-I` and `M4PATH`.",
    'our-macros':
      'If the script may use `ARG1` or another argument, extra macros are defined, with `__shebang_run_` in their names.',
  },
  programs: {
    'sees what it would see': {
      code: m4(`${LIST} __file__ __line__ divnum sysval usr bin env syscmd(‹ls /proc/$PPID/fd | wc -l›)`),
      args: ['a'],
    },
    'sees what it would see when it includes a file': {
      code: m4(`include(‹lib.m4›)defn(‹word›) ${LIST}`),
      files: { 'lib.m4': m4('define(‹word›, ‹near›)') },
    },
    ...Object.fromEntries(
      Object.entries({
        '-I': { head: 'dnl shebang-run: -I lib\n', stock: (script) => ['m4', '-I', 'lib', script] },
        M4PATH: { env: { M4PATH: 'nowhere::lib' } },
      }).map(([way, { head = '', ...rest }]) => [
        `takes a file from ${way} before one beside it`,
        {
          file: 'bin/tool.m4',
          code: m4(`${head}include(‹defs.m4›)`),
          files: { 'lib/defs.m4': 'path', 'bin/defs.m4': 'beside' },
          prints: 'path\n',
          ...rest,
        },
      ]),
    ),
    'finds our macros if it names an argument': {
      code: m4(`${ASKING}ifdef(‹__shebang_run_defn›, yes, no)`),
      differs: { because: 'our-macros', stdout: 'yes\n' },
    },
    'includes a file beside it': {
      file: 'bin/tool.m4',
      code: m4('sinclude(‹defs.m4›).'),
      files: { 'bin/defs.m4': 'beside' },
      differs: { because: 'path', stdout: 'beside.\n' },
    },
    'stops at a complaint': {
      code: 'before eval(1/0) after',
      complains: /tool\.m4:2/,
      differs: { because: 'complaints', stdout: 'before ', status: 1 },
    },
    'goes on after warnings if it gives -Q': {
      code: m4('dnl shebang-run: -Q\ndumpdef(‹nope›)incr(‹›) regexp(‹ab›, ‹b›, ‹\\0›)'),
      prints: '1 b\n',
    },
    'fails only at its end if it gives -E': {
      code: 'dnl shebang-run: -E\neval(1/0)after',
      stock: (script) => ['m4', '-E', script],
      status: 1,
    },
    ...withAndWithoutArguments({
      'undefines builtins': {
        code: 'define(‹foo›, ‹bar›)undefine(‹indir›, ‹ifelse›, ‹ifdef›, ‹changequote›)defn(‹foo›)',
        prints: 'bar\n',
      },
      'renames builtins': {
        code: 'define(‹def›, defn(‹define›))def(‹get›, defn(‹defn›))undefine(‹define›, ‹defn›)def(‹a›, ‹b›)get(‹a›) define defn',
      },
      'joins definitions, and leaves a bare defn': {
        code: 'define(‹a›, ‹A›)define(‹b›, ‹B›)defn(‹a›, ‹b›) defn defn() defn(‹no›)',
      },
      'changes quotes and comments': {
        code: 'changequote(<<, >>)changecom(<<(*>>, <<*)>>)define(<<a>>, <<b>>)defn(<<a>>) (* a *) # a',
      },
      'keeps comments': { code: 'define(‹usr›, ‹x›)usr # usr' },
      'stacks definitions': { code: 'pushdef(‹a›, 1)pushdef(‹a›, 2)defn(‹a›)popdef(‹a›)a' },
      'has macros with odd names': {
        code: 'define(‹*0›, ‹x›)define(‹0›, ‹y›)defn(‹*0›)indir(‹0›)builtin(‹defn›, ‹0›)',
      },
      'flushes diversions and exit hooks': { code: 'm4wrap(‹hook›)divert(2)two divert(1)one divert(0)zero ' },
      'exits with a status': { code: 'divert(1)lost divert(0)kept m4exit(3)', status: 3 },
      'runs children that share its stdin': {
        code: 'syscmd(‹cat; exit 4›)sysval esyscmd(‹echo incr\\(1\\)›)',
        input: 'typed ',
      },
      'gives builtins too many and too few arguments': {
        code: 'len(‹ab›, ‹c›) index(‹a›) substr(‹abc›) ifelse(‹a›, ‹b›)end',
      },
      'skips a missing file': { code: 'sinclude(‹nope.m4›)__line__' },
      'ends at TERM': {
        code: 'syscmd(‹echo READY›)define(‹loop›, ‹loop›)loop',
        signal: 'SIGTERM',
        status: 143,
      },
    }),
  },
};
