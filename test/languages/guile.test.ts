import { readdirSync, rmSync, statSync, truncateSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IS_MATRIX, variants } from '../support/matrix.ts';
import { planFiles, SAVED_AS, sandboxFor, sharingSandboxFor } from '../support/sandbox.ts';
import { containing, scriptTestsFor } from './check.ts';

const GUILE = 'guile|guile-3.0';
const testScript = scriptTestsFor('guile', GUILE);
const boxFor = (context) => sharingSandboxFor(context, GUILE);
/** Prints only while it is being compiled. */
const NOTE_COMPILING = (name) => `(eval-when (compile) (display "compiling ${name} "))`;

testScript(
  'guile accepts the !# line, macros and modules',
  '!#\n(use-modules (mine))\n(define-syntax-rule (twice x) (* 2 x))\n(display (twice (catch #t (lambda () (error "x")) (lambda _ n))))',
  { stdout: '8' },
  { 'lib/mine.scm': '(define-module (mine) #:export (n)) (define n 4)' },
);
testScript('a block of any length is skipped', 'any (text\nat all\n!#\n(car 1)', {
  status: 1,
  stderr: containing('@s:5: '),
});
testScript('a later !# is not the end of line 1', '(display "!#") ; no !#\n#!\ncomment\n!#\n(display 2)', {
  stdout: '!#2',
});
testScript('an error in a tail call has its line', '(display 1)\n(string-append (command-line))', {
  status: 1,
  stdout: '1',
  stderr: containing('@s:3: '),
});
testScript('a read error has its place', '(display 1)\n(display "', {
  status: 1,
  stdout: '1',
  stderr: containing('@s:'),
});
testScript(
  'a module that fails while the script is compiled stops it',
  '(use-modules (mine))\n(display "after")',
  { status: 1, stderr: containing('@mine.scm:2: boom') },
  { 'lib/mine.scm': '(define-module (mine))\n(error "boom")' },
);
testScript(
  'a module that exits while the script is compiled ends it',
  '(use-modules (mine))\n(display "after")',
  { status: 3 },
  { 'lib/mine.scm': '(define-module (mine))\n(exit 3)' },
);
// Guile aborts after about 2,000 separate compilations. Constants keep the test quick: definitions take it a minute.
testScript('a script may have thousands of forms', `${'1\n'.repeat(2500)}(display "end")`, { stdout: 'end' });

test.for([
  ['the meta switch', '#!/usr/bin/guile \\\n-l my\\ lib.scm -e main -s\nmore text\n!#'],
  ['env -S', '#!/usr/bin/env -S guile -l "my lib.scm" -e main -s\n!#'],
  ['a shell', `#!/bin/sh\n# -*- scheme -*-\nexec guile-3.0 -l 'my lib.scm' -e main -s "$0" "$@"\n!#`],
])('a script that starts Guile by %s keeps its switches', async ([, head], context) => {
  const box = boxFor(context);
  box.write('my lib.scm', '(define word "lib")');
  box.write('s', `${head}\n(define (main words) (write (cons word words)))\n`);
  expect(await box.output(['shebang-run', 'guile', 's', 'a'])).toBe('("lib" "s" "a")');
});

describe('compiled code', () => {
  test('is kept, and nothing is written beside the script or in the cache of Guile', async (context) => {
    const box = sandboxFor(context, 'native', GUILE);
    const env = { XDG_CACHE_HOME: box.path('guiles') };
    box.write('mine.scm', `(define-module (mine)) ${NOTE_COMPILING('module')}`);
    box.write('loaded.scm', NOTE_COMPILING('loaded'));
    const body = `${NOTE_COMPILING('script')} (use-modules (mine)) (load "loaded.scm")`;
    const script = box.script('s', 'guile', body);
    expect(await box.output([script], { env })).toBe('compiling script compiling module compiling loaded ');
    expect(await box.output([script], { env })).toBe('');
    const plans = planFiles(box);
    expect(await box.output([script], { env })).toBe('');
    expect(planFiles(box)).toEqual(plans);
    box.script('s', 'guile', `${body} 'edited`);
    expect(await box.output([script], { env })).toBe('compiling script compiling loaded ');
    expect(readdirSync(box.directory).sort()).toEqual(['loaded.scm', 'mine.scm', 's']);
  });

  const macro = '(define-syntax-rule (word) "WORD")';
  const exporting = (name, body) => `(define-module (${name}) #:export (word)) ${body}`;
  const USES_A = '(define-module (b) #:use-module (a) #:export (show)) (define (show) (display (word)))';
  const readsData = '(define-macro (word) (call-with-input-file "edited" read))';
  const EDITED = [
    ['the script', 's', `#!/usr/bin/env shebang-run guile\n(display "WORD")`, ''],
    ['a macro of a module', 'a.scm', exporting('a', macro), '(use-modules (a)) (display (word))'],
    [
      'a macro that reaches another module',
      'a.scm',
      exporting('a', macro),
      '(use-modules (a) (b)) (show)',
      { 'b.scm': USES_A },
    ],
    ['an included file', 'edited', macro, '(include "edited") (display (word))'],
    [
      'a file that a module includes',
      'edited',
      macro,
      '(use-modules (a)) (display (word))',
      { 'a.scm': exporting('a', '(include "edited")') },
    ],
    ['a loaded file', 'edited', '(display "WORD")', '(load "edited")'],
    ['a macro for a loaded file', 'edited', macro, '(load "edited") (load "user")', { user: '(display (word))' }],
    [
      'a macro that reaches a module from a loaded file',
      'edited',
      exporting('a', macro),
      '(load "edited") (load "user")',
      { user: '(use-modules (b)) (show)', 'b.scm': USES_A },
    ],
    [
      'a macro that reaches a module from the script',
      's',
      `#!/usr/bin/env shebang-run guile\n${exporting('a', macro)} (define-module (main) #:use-module (b)) (show)`,
      '',
      { 'b.scm': USES_A },
    ],
    ['a macro that the script loads', 'edited', macro, '(define (set-up) (load "edited")) (set-up) (display (word))'],
    [
      "a macro that a module takes from the script's own module",
      's',
      `#!/usr/bin/env shebang-run guile\n${macro} (use-modules (b)) (show)`,
      '',
      { 'b.scm': '(define-module (b) #:export (show)) (define (show) (display ((@@ (guile-user) word))))' },
    ],
    [
      'a macro that a module imports from the script',
      's',
      `#!/usr/bin/env shebang-run guile\n${macro} (eval-when (expand load) (export word)) (use-modules (b)) (show)`,
      '',
      { 'b.scm': USES_A.replace('(a)', '(guile-user)') },
    ],
    [
      'a macro from primitive-load',
      'edited',
      macro,
      '(primitive-load "edited") (load "user")',
      { user: '(display (word))' },
    ],
    [
      'a macro that is loaded for the compiler',
      'edited',
      macro,
      '(eval-when (expand) (primitive-load "edited")) (display (word))',
    ],
    [
      'a macro that the script evaluates',
      'edited',
      macro,
      '(primitive-eval (call-with-input-file "edited" read)) (display (word))',
    ],
    [
      'a value of the script that a loaded macro uses',
      'edited',
      '"WORD"',
      '(define value (call-with-input-file "edited" read)) (load "macros") (display (word))',
      { macros: '(define-macro (word) value)' },
    ],
    ['data that a macro reads', 'edited', '"WORD"', `${readsData} (display (word))`],
  ];
  // The others vary the way by which a macro gets to its use.
  test.for(IS_MATRIX ? EDITED : EDITED.slice(0, 7))(
    'follows an edit to %s that keeps its size and mtime',
    async ([, file, text, body, files = {}], context) => {
      const box = boxFor(context);
      box.script('s', 'guile', body);
      for (const [name, content] of Object.entries(files)) box.write(name, content);
      for (const word of ['one', 'two', ...(IS_MATRIX ? ['one'] : [])]) {
        utimesSync(box.write(file, text.replace('WORD', word)), 1000, 1000);
        for (const _ of ['cold', 'warm']) expect(await box.output(['./s'])).toBe(word);
      }
    },
  );

  test('follows the module that the search finds', async (context) => {
    const box = boxFor(context);
    const script = box.script('s', 'guile', '(use-modules (a)) (display (word))');
    const place = (file, word) => box.write(file, exporting('a', macro.replace('WORD', word)));
    const run = (path) => box.output([script], { env: { GUILE_LOAD_PATH: path } });
    place('a.scm', 'beside');
    place('other/a.scm', 'other');
    expect([await run('lib'), await run('other')]).toEqual(['beside', 'other']);
    place('lib/a.scm', 'lib');
    expect(await run('lib')).toBe('lib');
  });

  test('follows the file that include-from-path finds, and a link to it', async (context) => {
    const box = boxFor(context);
    const script = box.script('s', 'guile', '(include-from-path "part")');
    const run = () => box.output([script], { env: { GUILE_LOAD_PATH: 'lib' } });
    for (const word of ['one', 'two']) box.write(word, `(display "${word}")`);
    for (const word of ['one', 'two']) {
      await box.bash('ln -sf "$1" part.scm', word);
      expect(await run()).toBe(word);
    }
    box.write('lib/part.scm', '(display "lib")');
    expect(await run()).toBe('lib');
  });

  test('follows the variables, files and folders that a macro looks at, and no others', async (context) => {
    const box = boxFor(context);
    const seen = '(list (getenv "WORD") (file-exists? "flag") (length (scandir "folder")))';
    const body = `(use-modules (ice-9 ftw)) (define-macro (seen) (object->string ${seen})) (display (seen))`;
    const script = box.script('s', 'guile', `${NOTE_COMPILING('it')} ${body} (getenv "OTHER")`);
    const run = (env) => box.output([script], { env: { WORD: 'b', ...env } });
    box.write('folder/a', '');
    expect(await run({ WORD: 'a' })).toBe('compiling it ("a" #f 3)');
    expect(await run()).toBe('compiling it ("b" #f 3)');
    box.write('flag', '');
    expect(await run()).toBe('compiling it ("b" #t 3)');
    box.write('folder/b', '');
    expect(await run()).toBe('compiling it ("b" #t 4)');
    box.write('log', '');
    expect(await run({ OTHER: 'x' })).toBe('("b" #t 4)');
  });

  test("follows a file that comes to shadow one of Guile's own modules", async (context) => {
    const box = boxFor(context);
    const script = box.script('s', 'guile', '(use-modules (srfi srfi-26)) (display (procedure? (cut + 1)))');
    const run = () => box.output([script], { env: { GUILE_LOAD_PATH: 'lib' } });
    expect(await run()).toBe('#t');
    box.write('lib/srfi/srfi-26.scm', '(define-module (srfi srfi-26) #:export (cut)) (define-macro (cut . _) 1)');
    expect(await run()).toBe('#f');
  });

  test('follows a library that comes only compiled', async (context) => {
    const box = boxFor(context);
    const script = box.script('s', 'guile', ';; shebang-run: -C lib\n(use-modules (a)) (display (word))');
    for (const word of ['one', 'two']) {
      box.write('source/a.scm', exporting('a', macro.replace('WORD', word)));
      await box.output(['guile', '-c', '(compile-file "source/a.scm" #:output-file "lib/a.go")']);
      expect(await box.output([script])).toBe(word);
    }
  });

  test.for([
    [
      'has macros of its own',
      '(define-record-type point (make-point x) point? (x x)) (load "b") (define word (x (make-point 1)))',
      '1',
    ],
    [
      'makes a macro of a name that it has used',
      '(define (f) 1) (load "b") (define word (f)) (define-macro (f) 2)',
      '1',
    ],
    ['defines a procedure in place of a loaded macro', '(define (one) 2) (define word (one))', '2'],
    ['uses a loaded macro', '(define word (one))', 'interpreted 1'],
    ['uses a loaded macro that has the name of a procedure', '(load "b") (define word (log))', 'interpreted 1'],
    [
      'uses a loaded macro in place of its own procedure',
      '(define (log) 2) (load "b") (define word (log))',
      'interpreted 1',
    ],
  ])(
    'runs a script that loads files up to the first loaded macro: one that %s',
    async ([, middle, printed], context) => {
      const box = boxFor(context);
      box.write('a', '(define-syntax-rule (one) 1)');
      box.write('b', '(define-syntax-rule (log) 1)');
      const end = '(eval-when (eval) (display "interpreted ")) (display word)';
      const script = box.script('s', 'guile', `(use-modules (srfi srfi-9)) (load "a") ${middle} ${end}`);
      for (const _ of ['cold', 'warm']) expect(await box.output([script])).toBe(printed);
    },
  );

  test('is made once a missing module is there', async (context) => {
    const box = boxFor(context);
    const script = box.script('s', 'guile', '(use-modules (a)) (eval-when (eval) (display "interpreted"))');
    expect(await box.run([script])).toMatchObject({ status: 1, stderr: containing(`${script}:2: no code for module`) });
    box.write('a.scm', '(define-module (a))');
    expect(await box.output([script])).toBe('');
  });

  test('is made again if it is damaged or gone', async (context) => {
    const box = sandboxFor(context, 'native', GUILE);
    const script = box.script('s', 'guile', NOTE_COMPILING('it'));
    await box.output([script]);
    const kept = readdirSync(box.cache, { recursive: true }).map((name) => `${box.cache}/${name}`);
    const [record] = kept.filter((path) => /\/kept\/\w/.test(path));
    truncateSync(record, statSync(record).size - 100);
    expect([await box.output([script]), await box.output([script])]).toEqual(['compiling it ', '']);
    rmSync(dirname(record), { recursive: true });
    expect([await box.output([script]), await box.output([script])]).toEqual(['compiling it ', '']);
  });

  test.for(variants(Object.entries(SAVED_AS)))(
    'of a script saved with %s has its real place',
    async ([, save], context) => {
      const box = boxFor(context);
      box.write('lib/near.scm', '(display "near")');
      const script = box.write('lib/s.scm', save('#!/usr/bin/env shebang-run guile\n(load "near.scm")\n(car 1)\n'));
      expect(await box.run(['shebang-run', script])).toMatchObject({
        stdout: 'near',
        stderr: containing(`${script}:3`),
      });
    },
  );
});
