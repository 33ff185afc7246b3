import { chmodSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { loadBuiltIn } from '../../src/profile/catalog.ts';
import { IS_MATRIX, variants } from '../support/matrix.ts';
import { need } from '../support/programs.ts';
import {
  bracketed,
  expectFailure,
  LAUNCHERS,
  needLauncher,
  SAVED_AS,
  Sandbox,
  shellStatus,
} from '../support/sandbox.ts';
import { LANGUAGES, WITH_OPTIONS } from './languages.ts';

const AWKWARD = [
  'foo *',
  '',
  'a"b',
  "it's",
  '`x',
  '\\u0022',
  'x\\',
  'x\ny',
  '$HOME',
  '$1',
  '%v',
  '{script}',
  '+',
  '@f',
  'é 日本 🙂',
];
const CODE = [
  '"); System.exit(9); ("',
  "'); drop table args; --",
  "'m4exit(9)",
  'm4exit(9)',
  '~^@]m4exit(9)',
  '\uFFFD',
];
const FLAGS = [
  '--help',
  '-V',
  '--',
  '--version',
  '--env-file=nope',
  '-e',
  '1',
  '--home=/nope',
  '-extra',
  '--script',
  'b.pl',
];
const POLY_FLAGS = ['--maxheap', '100', '-Hello', '--debug', '-v', '--logfile', 'keep.txt', '--use', '--eval'];
/** Long enough for Lua to cut it short, and with what each language must escape. */
const FOLDER = 'a folder\'s "name" with é, $x and %s, which is long enough to be cut';
const NEIGHBOURS_WORD = /near(?=["')])|^near$/;
/** A script that is no file: its name as typed, and shell text that runs the file "$2" so, in the language "$1". */
const STREAMS = [
  ['-', 'shebang-run "$1" - < "$2"'],
  ['/dev/fd/7', 'shebang-run "$1" /dev/fd/7 7< <(cat "$2")'],
  // Whoever opens it a second time waits for ever.
  ['pipes/p', 'mkdir -p pipes; rm -f pipes/p; mkfifo pipes/p; cat "$2" > pipes/p & shebang-run "$1" pipes/p'],
];

const IS_ROOT = process.getuid() === 0;
const asUser = (id) => (IS_ROOT ? ['setpriv', `--reuid=${id}`, `--regid=${id}`, '--clear-groups'] : []);
/** As under `env -i`, in a systemd unit, and under `docker run --user`. Only root can take a user id that has no name. */
const WITHOUT_HOME = [
  { user: [], home: [] },
  { user: asUser(65_534), home: ['HOME=/'] },
  ...(IS_ROOT ? [{ user: asUser(54_321), home: ['HOME=/'] }] : []),
];
/** Each would give a tool a place for its cache. */
const HOME_VARIABLES = [
  'HOME',
  'USER',
  'LOGNAME',
  'SHEBANG_RUN_CACHE',
  'XDG_CACHE_HOME',
  'XDG_CONFIG_HOME',
  'GOCACHE',
  'GOPATH',
  'GOMODCACHE',
];

const placeOf = (language, path) => language.place?.(path, 3) ?? `${path}:3`;

async function expectEndBySignal({ box, write }, send, status) {
  const script = write('waits');
  const before = readdirSync(box.path(FOLDER));
  const { child, ended, printed } = box.start([script], { input: null });
  await printed('READY');
  send(child.pid);
  const result = await ended;
  expect(shellStatus(result)).toBe(status);
  // Gforth writes its buffer a second time if the signal comes before its flush has returned.
  expect(result.stdout).toMatch(/^(READY\n)+$/);
  await expect.poll(() => box.processes(), { timeout: 10_000 }).toEqual([]);
  expect(readdirSync(box.path(FOLDER))).toEqual(before);
}

/** The points of the script contract. A profile's exceptions name these. */
export const POINTS = {
  async arguments({ box, write }) {
    box.write('keep.txt', 'kept');
    const script = write('args');
    for (const words of [AWKWARD, CODE, FLAGS, POLY_FLAGS, []])
      expect(await box.output([script, ...words])).toBe(bracketed(words));
    expect(box.read('keep.txt')).toBe('kept');
  },

  async 'many-arguments'({ box, write }) {
    for (const words of [Array.from({ length: 10_000 }, (_, index) => `a${index}`), ['x'.repeat(100_000)]]) {
      expect(await box.output([write('args'), ...words])).toBe(bracketed(words));
    }
  },

  async 'c-locale'({ box, write }) {
    expect(await box.output([write('args'), 'é日🙂'], { env: { LC_ALL: 'C' } })).toBe('[é日🙂]\n');
  },

  async 'raw-bytes'({ box, write, profile, launcher }) {
    const result = await box.bash(`"$1" $'a\\xffb'`, write('args'));
    if (profile.arguments.isUtf8Only) expectFailure(result, 125, /cannot receive an argument that is not valid UTF-8/);
    else if (launcher !== 'native') expectFailure(result, 125, /argument 1 is not valid UTF-8/, /shebang-run setup/);
    else expect(result.bytes).toEqual(Buffer.from('[a\xffb]\n', 'latin1'));
  },

  async name({ box, write, link }) {
    expect(await box.output([link(write('name'))])).toBe('./name\n');
  },

  async stdin({ box, write }) {
    const input = Buffer.concat([
      Buffer.from('System.exit(9); halt.\r\n'),
      Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
    ]);
    box.write('input', input);
    for (const code of ['cat input | "$1"', '"$1" < input']) {
      expect(await box.bash(code, write('cat'))).toMatchObject({ bytes: input, stderr: '', status: 0 });
    }
    expect(await box.output([write('args')], { input })).toBe('');
  },

  async exit({ box, write }) {
    expect(await box.run([write('exit')], { input: 'System.exit(9)\n' })).toMatchObject({
      status: 7,
      stdout: 'bye',
      stderr: '',
    });
  },

  async 'empty-script'({ box, name }) {
    for (const [file, end] of [
      ['ended', '\n'],
      ['unended', ''],
    ]) {
      const path = box.path(file);
      if (!existsSync(path)) box.write(file, `#!/usr/bin/env shebang-run ${name}${end}`);
      expect(await box.output([path, 'x'])).toBe('');
    }
  },

  async 'error-stops'({ box, write, language }) {
    for (const program of ['broken', 'throws']) {
      const result = await box.run([write(program)]);
      expect(result.stdout).toBe('');
      expect(shellStatus(result)).not.toBe(0);
      expect(result.stderr).toMatch(language.lineOnly?.(3) ?? /(:|line )3\b/);
    }
  },

  async 'error-path'({ box, write, link, language }) {
    for (const program of ['broken', 'throws']) {
      const path = write(program);
      const { stderr } = await box.run([link(path)]);
      expect(stderr).toContain(placeOf(language, language.isNamedAsInvoked ? link(path) : path));
      expect(stderr).not.toContain(box.cache);
    }
  },

  async neighbours({ box, write, link, language }) {
    const [[file, text]] = Object.entries(language.beside);
    const script = link(write('neighbour'));
    for (const word of ['near', 'next']) {
      box.write(join(FOLDER, file), `${text.replace(NEIGHBOURS_WORD, word)}\n`);
      expect(await box.output([script])).toBe(`${word}\n`);
    }
  },

  interrupt: (context) => expectEndBySignal(context, (pid) => process.kill(-pid, 'SIGINT'), 130),

  terminate: (context) => expectEndBySignal(context, (pid) => process.kill(pid, 'SIGTERM'), 143),

  async 'closed-pipe'({ box, write }) {
    expect(await box.bash('"$1" | head -1; echo "${PIPESTATUS[0]}"', write('floods'))).toMatchObject({
      stdout: 'y\n141\n',
      stderr: '',
    });
  },

  async 'saved-otherwise'({ box, name, language, profile }) {
    for (const [index, save] of variants(Object.values(SAVED_AS)).entries()) {
      const file = `saved-${index}${profile.extensions[0]}`;
      if (!existsSync(box.path(file))) box.write(file, save(`#!/usr/bin/env shebang-run ${name}\n${language.args}\n`));
      expect(await box.output(['shebang-run', file, 'a b'])).toBe('[a b]\n');
    }
  },

  async 'no-shebang'({ box, name, language }) {
    if (!existsSync(box.path('plain'))) box.write('plain', `${language.args}\n`, 0o644);
    expect(await box.output(['shebang-run', name, 'plain', 'x'])).toBe('[x]\n');
  },

  async stream({ box, name, language }) {
    const fromStdin = () => box.output(['shebang-run', name, '-', 'a b', '-'], { input: `${language.args}\n` });
    const entries = () => readdirSync(join(box.cache, 'entries'));
    expect(await fromStdin()).toBe('[a b]\n[-]\n');
    const built = entries();
    expect([await fromStdin(), entries()]).toEqual(['[a b]\n[-]\n', built]);
    const besideStdin = await box.bash('echo input | shebang-run "$1" <(printf "%s\\n" "$2")', name, language.cat);
    expect(besideStdin).toMatchObject({ status: 0, stdout: 'input\n', stderr: '' });
  },

  async 'stream-errors'({ box, write, name, language, profile }) {
    for (const program of ['broken', 'throws']) {
      for (const [typed, code] of variants(STREAMS)) {
        const result = await box.bash(code, name, write(program));
        expect([shellStatus(result) > 0, result.stdout]).toEqual([true, '']);
        if ('error-path' in profile.exceptions) continue;
        const place = placeOf(language, typed);
        expect(result.stderr).toContain(place);
        expect(result.stderr).not.toContain(`/${place}`);
        expect(result.stderr).not.toContain(box.cache);
      }
    }
  },

  async 'stream-neighbours'({ box, write, name, language }) {
    const [[file, text]] = Object.entries(language.beside);
    for (const word of ['here', 'there']) {
      box.write(join(word, file), `${text.replace(NEIGHBOURS_WORD, word)}\n`);
      for (const [, code] of variants(STREAMS)) {
        const result = await box.run(['bash', '-c', code, 'bash', name, write('neighbour')], { cwd: word });
        expect(result).toMatchObject({ status: 0, stdout: `${word}\n`, stderr: '' });
      }
    }
  },

  async 'no-home'({ name, language, launcher }) {
    for (const { user, home } of variants(WITHOUT_HOME)) {
      const box = new Sandbox({ launcher });
      mkdirSync(box.path('tmp'));
      chmodSync(box.directory, 0o755);
      chmodSync(box.path('tmp'), 0o1777);
      await language.prepareForNoHome?.(box);
      const variables = [...HOME_VARIABLES.map((variable) => `-u${variable}`), ...home, `TMPDIR=${box.path('tmp')}`];
      const command = [...user, 'env', ...variables, box.script('s', name, language.args), 'a b'];
      for (const _ of ['cold', 'warm']) expect(await box.output(command), command.join(' ')).toBe('[a b]\n');
    }
  },

  async starter({ box, name }) {
    if (!existsSync(box.path('starter')))
      expect((await box.run(['shebang-run', 'new', name, 'starter'])).status).toBe(0);
    expect(await box.output(['./starter', 'Ada', 'é x'])).toBe('Hello, Ada!\nHello, é x!\n');
    expect(await box.output(['./starter'])).toBe('Hello, world!\n');
  },
};

/** The planner decides these, and the plan that it makes asks nothing of a launcher that the other points do not. */
const PLANNER_POINTS = ['saved-otherwise', 'no-shebang', 'stream-errors', 'stream-neighbours', 'starter'];
/** One interpreted and one compiled language show those points under every launcher. */
const WITH_EVERY_PAIR = ['lua', 'c'];

function isTested(name, point, launcher) {
  if (!IS_MATRIX) return !LANGUAGES[name].matrixOnly?.includes(point);
  if (launcher === 'native') return true;
  // It builds everything afresh, and the tests of the cache show that each launcher finds the same place for that.
  if (point === 'no-home') return false;
  return WITH_EVERY_PAIR.includes(name) || !PLANNER_POINTS.includes(point);
}

/** Holds some languages to every point. The launchers share builds, but each makes its own plans. */
export function describeContract(...names) {
  describe.each(names)('%s', (title) => {
    const [name] = title.split(' ');
    const [language, profile] = [WITH_OPTIONS[title] ?? LANGUAGES[name], loadBuiltIn(name)];
    const directory = mkdtempSync(join(inject('root'), 'contract-'));

    describe.each(language.startsLike ? LAUNCHERS.slice(-1) : LAUNCHERS)('by the %s launcher', (launcher) => {
      const box = new Sandbox({ launcher, directory });
      const write = (program) => {
        const path = box.path(join(FOLDER, program));
        return existsSync(path) ? path : box.script(path, name, language[program]);
      };
      const link = (path) => {
        const linkName = path.split('/').at(-1);
        if (!existsSync(box.path(linkName))) symlinkSync(path, box.path(linkName));
        return `./${linkName}`;
      };
      beforeAll(() => rmSync(join(box.cache, 'plans'), { recursive: true, force: true }));

      for (const [point, verify] of Object.entries(POINTS)) {
        if (!isTested(name, point, launcher)) continue;
        const isException = point in profile.exceptions;
        test(isException ? `${point} is still an exception` : point, async (context) => {
          need(context, ...language.needs);
          needLauncher(context, launcher);
          const verified = verify({ box, write, link, name, language, profile, launcher });
          await (isException ? expect(verified).rejects.toThrow(/expected/) : verified);
        });
      }
    });
  });
}
