// The C launcher alone, on plans that the tests write. Its planner is `true`, so a miss prints nothing.
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, inject, test } from 'vitest';
import { findBrokenLimit } from '../../src/launch/fill-command.ts';
import { once, perArgument, plainCommand } from '../../src/plan/command.ts';
import { decodePlan, encodePlan } from '../../src/plan/format.ts';
import { planNames } from '../../src/plan/store.ts';
import { checksum, toHex } from '../../src/system/checksum.ts';
import { attempt } from '../../src/system/files.ts';
import { guardsHold, observe } from '../../src/system/guard.ts';
import { strictBuild } from '../support/launcher.ts';
import { runs, variants } from '../support/matrix.ts';
import { sandboxFor } from '../support/sandbox.ts';

const BUILDS = [
  { build: 'on musl', compiler: 'musl-gcc', options: ['-O2', '-static'] },
  {
    build: 'under sanitizers',
    compiler: 'cc',
    options: ['-g', '-fsanitize=address,undefined', '-fno-sanitize-recover=all'],
  },
];

function harness(context, { compiler, options }) {
  const box = sandboxFor(context, 'native', compiler);
  const built = join(inject('root'), `launcher-by-${compiler}`);
  if (!existsSync(built)) execFileSync(compiler, [...strictBuild(), ...options, '-o', built]);
  copyFileSync(built, box.path('launcher'));
  mkdirSync(box.path('cache/plans'), { recursive: true, mode: 0o700 });
  const [name] = planNames({ words: ['launcher', '/script'] });
  const variables = { SHEBANG_RUN_CACHE: box.path('cache'), ASAN_OPTIONS: 'detect_leaks=0:exitcode=99' };
  const launch = (plan, words, env = {}) => {
    box.write(`cache/plans/${name}`, plan, 0o600);
    return spawnSync(box.path('launcher'), ['/script', ...words], {
      env: { ...variables, ...env },
      cwd: box.directory,
      encoding: 'utf8',
    });
  };
  return { box, launch, variables };
}

test('builds without a warning when optimised', (context) => {
  sandboxFor(context, 'native');
  expect(
    spawnSync('cc', [...strictBuild(), '-O2', '-D_FORTIFY_SOURCE=2', '-o', '/dev/null'], { encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stderr: '' });
});

test.for(variants(BUILDS))(
  'survives mutated plans, and runs none whose checksum is wrong, $build',
  (build, context) => {
    const { box, launch } = harness(context, build);
    const program = box.write('program', '#!/bin/sh\necho ran');
    const start = { words: ['launcher', '/script', 'a'], variables: {}, executedFile: () => '' };
    const subjects = {
      build: '',
      fileKind: program,
      runnable: program,
      realPath: program,
      listing: `${box.directory}//*.c/!a*`,
      folders: box.directory,
      variables: 'X*/!XY',
      variable: 'X',
      word: '1',
      executed: '1',
      laterScript: '1',
      stamp: program,
    };
    const whole = encodePlan({
      guards: Object.entries(subjects).map(([kind, subject]) => ({
        kind,
        subject,
        seen: observe(kind, subject, start),
      })),
      scriptIndex: 1,
      command: {
        program,
        parts: [
          once('word', 'x%f%%'),
          perArgument('word', '%v'),
          perArgument('variable', 'A%n=%c'),
          perArgument('document', '%e'),
        ],
        escapes: new Map([[97, 'A']]),
        argumentLimits: [
          { allowed: '', message: 'no' },
          { allowed: 'a', message: 'no' },
        ],
        stdinFile: '/dev/null',
      },
    });
    expect(launch(whole, ['a']).stdout).toBe('ran\n');

    const body = whole.subarray(0, -8);
    const commandStart = body.indexOf('\0P1');
    const place = fc.oneof(fc.nat(body.length - 1), fc.integer({ min: commandStart, max: body.length - 1 }));
    const insertion = fc.oneof(
      fc
        .constantFrom('', '\0', '%', '-1', '99999999999999999999', '\0P9\0', '\0E256\0')
        .map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 3 }),
    );
    const edits = fc.array(fc.tuple(place, fc.constantFrom(0, 1, 2, 9, 9999), insertion), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(edits, (changes) => {
        const mutated = changes.reduce(
          (bytes, [at, removed, added]) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]),
          body,
        );
        const sealed = Buffer.concat([mutated, Buffer.from(toHex(checksum(mutated)))]);
        const { status, signal, stderr } = launch(sealed, ['a']);
        expect({ signal, isOurs: [0, 125, 126, 127].includes(status), stderr }).toEqual({
          signal: null,
          isOurs: true,
          stderr: expect.not.stringMatching(/Sanitizer|runtime error/),
        });
        expect(() => decodePlan(sealed)).not.toThrow();
        const damaged = Buffer.concat([mutated, whole.subarray(-8)]);
        if (!mutated.equals(body))
          expect([launch(damaged, ['a']).stdout, decodePlan(damaged)]).toEqual(['', undefined]);
      }),
      { numRuns: runs(300) },
    );
  },
);

test.for(variants(BUILDS))('agrees with the Node launcher on whether guards hold, $build', (build, context) => {
  const { box, launch, variables } = harness(context, build);
  const path = fc.constantFrom('a', 'b.x', 'é.x', 'a/c.x', 'link').map((name) => box.path(`world/${name}`));
  const change = fc.oneof(
    fc.tuple(path, fc.constantFrom('#!', 'no', '')).map(
      ([file, text]) =>
        () =>
          box.write(file, text),
    ),
    fc.tuple(path, fc.constantFrom(0o644, 0o755)).map(
      ([file, mode]) =>
        () =>
          chmodSync(file, mode),
    ),
    fc.tuple(path, fc.constantFrom(-1e9, 0, 1.5)).map(
      ([file, time]) =>
        () =>
          utimesSync(file, new Date(time), new Date(time)),
    ),
    fc.tuple(path, path).map(
      ([from, to]) =>
        () =>
          symlinkSync(from, to),
    ),
    fc.tuple(path, path).map(
      ([from, to]) =>
        () =>
          renameSync(from, to),
    ),
    path.map((file) => () => mkdirSync(file)),
    path.map((file) => () => rmSync(file, { recursive: true })),
  );
  const guard = fc.oneof(
    fc.tuple(fc.constantFrom('stamp', 'fileKind', 'runnable', 'realPath'), path),
    fc.tuple(
      fc.constant('listing'),
      fc.constantFrom('world/.x', 'world/a/.x', 'world/k').map((name) => box.path(name)),
    ),
    fc.tuple(fc.constant('variable'), fc.constantFrom('V', 'a.b', 'toString')),
    fc.tuple(fc.constantFrom('word', 'executed', 'laterScript'), fc.constantFrom('0', '1', '2', '3')),
  );
  const moment = fc.record({
    changes: fc.array(change, { maxLength: 4 }),
    env: fc.dictionary(fc.constantFrom('V', 'a.b'), fc.constantFrom('', '=', 'é'), { maxKeys: 1 }),
    words: fc.array(fc.oneof(path, fc.constant(box.path('launcher'))), { maxLength: 2 }),
  });
  const enter = ({ changes, env, words }) => {
    changes.forEach(attempt);
    return {
      words: ['launcher', '/script', ...words],
      variables: { ...variables, ...env },
      executedFile: () => box.path('launcher'),
    };
  };
  const outcomes = new Set();
  fc.assert(
    fc.property(moment, fc.array(guard, { maxLength: 3 }), moment, (earlier, wanted, later) => {
      const planned = enter(earlier);
      const guards = wanted.map(([kind, subject]) => ({ kind, subject, seen: observe(kind, subject, planned) }));
      const holds = guardsHold(guards, enter(later));
      const plan = encodePlan({ guards, scriptIndex: 1, command: plainCommand('/bin/echo', ['held']) });
      expect(launch(plan, later.words, later.env).stdout.startsWith('held')).toBe(holds);
      outcomes.add(holds);
    }),
    { numRuns: runs(400) },
  );
  expect(outcomes.size).toBe(2);
});

test.for(variants(BUILDS))('agrees with the Node launcher on what is UTF-8, $build', (build, context) => {
  const { box, launch, variables } = harness(context, build);
  const command = { ...plainCommand('/usr/bin/true', []), argumentLimits: [{ allowed: '', message: 'refused' }] };
  launch(encodePlan({ guards: [], scriptIndex: 1, command }), []);
  const lead = fc.constantFrom(0x41, 0x80, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5);
  const follower = fc.constantFrom(0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0);
  fc.assert(
    fc.property(lead, fc.array(follower, { maxLength: 3 }), (first, rest) => {
      const input = Buffer.from([first, ...rest]);
      const { stderr } = spawnSync('/usr/bin/xargs', ['-0', box.path('launcher'), '/script'], {
        input,
        env: variables,
        encoding: 'utf8',
      });
      expect(stderr).toBe(findBrokenLimit(command, [input]) ?? '');
    }),
    { numRuns: runs(300) },
  );
});
