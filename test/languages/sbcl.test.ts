import { expect, test } from 'vitest';
import { SAVED_AS, sharingSandboxFor } from '../support/sandbox.ts';
import { containing, scriptTestsFor } from './check.ts';

const testScript = scriptTestsFor('sbcl');

testScript('sbcl ends quietly on reading past the end of stdin, as --script does', '(read-line) (princ 1)', {});
testScript(
  'sbcl allows forward references and handled errors',
  '(defun a () (b)) (defun b () (ignore-errors (read-line))) (princ (a))',
  { stdout: 'NIL' },
);
testScript('sbcl places an error after text that is not ASCII', '(list "日本語日本語" #\\()\n\n(car\n 1)\n(list)', {
  status: 1,
  stderr: containing('@s:4: '),
});

test('a closed stdout ends sbcl after its cleanup', async (context) => {
  const box = sharingSandboxFor(context, 'sbcl');
  const script = box.script(
    's',
    'sbcl',
    '(unwind-protect (loop (write-line "y")) (write-line "cleanup" *error-output*))',
  );
  expect(await box.bash('"$1" | head -1; echo "${PIPESTATUS[0]}"', script)).toMatchObject({
    stdout: 'y\n141\n',
    stderr: 'cleanup\n',
  });
});

test('a core that a script saves has errors and arguments of its own', async (context) => {
  const box = sharingSandboxFor(context, 'sbcl');
  const main = '(lambda () (princ (rest *posix-argv*)) (error "boom"))';
  await box.run([box.script('s', 'sbcl', `(save-lisp-and-die "saved" :executable t :toplevel ${main})`)]);
  expect(await box.run(['./saved', 'a'])).toMatchObject({ status: 1, stdout: '(a)', stderr: containing('Backtrace') });
});

test.for(Object.entries(SAVED_AS))('an sbcl script saved with %s has its real place', async ([, save], context) => {
  const box = sharingSandboxFor(context, 'sbcl');
  const script = box.write('s.lisp', save('(princ *load-truename*)\n(error "boom")\n'));
  expect(await box.run(['shebang-run', script])).toMatchObject({ stdout: script, stderr: `${script}:2: boom\n` });
});

// Not in the differential suite, because SBCL 2.5 itself sometimes hangs at TERM.
test('an unhandled TERM ends sbcl after its cleanup and exit hooks', async (context) => {
  const box = sharingSandboxFor(context, 'sbcl');
  const body = `(push (lambda () (write-line "hook")) *exit-hooks*)
(unwind-protect (progn (write-line "READY") (sleep 600)) (write-line "cleanup"))`;
  const { child, ended, printed } = box.start([box.script('s', 'sbcl', body)]);
  await printed('READY');
  child.kill('SIGTERM');
  expect(await ended).toMatchObject({ signal: 'SIGTERM', stdout: expect.stringMatching(/cleanup\nhook\n$/) });
});
