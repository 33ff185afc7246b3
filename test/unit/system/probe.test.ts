import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.ts';
import { probeWith } from '../support/job.ts';
import { executableWith, guardedBy } from '../support/process-context.ts';

test('a variable is returned and guarded, whether it is set or not', () => {
  const probe = probeWith({ A: '1', B: '' });
  expect([...'ABC'].map((name) => probe.variable(name))).toEqual(['1', '', undefined]);
  expect(probe.guards.map(({ seen }) => seen)).toEqual(['=1', '=', '']);
});

test('the first observation of a subject is the one that is kept', () => {
  const [path, probe] = [join(folderWith(), 'a'), probeWith()];
  probe.isFile(path);
  writeFileSync(path, '');
  expect([probe.isFile(path), probe.guards]).toEqual([true, [{ kind: 'fileKind', subject: path, seen: '' }]]);
});

test('a merge takes over guards, and the reasons not to cache', () => {
  const [probe, other] = [probeWith(), probeWith()];
  other.variable('A');
  other.markUncacheable('why');
  probe.merge(other);
  probe.merge(probeWith());
  expect([guardedBy(probe), probe.isCacheable, [...probe.uncacheableReasons]]).toEqual([
    ['variable A'],
    false,
    ['why'],
  ]);
});

test('a file that changed since reading began makes the result uncacheable', () => {
  const path = executableWith('');
  const isCacheable = (readSince) => {
    const probe = probeWith();
    probe.watch(path, readSince);
    return probe.isCacheable;
  };
  expect([isCacheable(Date.now() - 5000), isCacheable(Date.now() + 5000)]).toEqual([false, true]);
});

test('only a relative path makes the working directory a guard', () => {
  const probe = probeWith();
  expect([probe.absolute('/a'), guardedBy(probe)]).toEqual(['/a', []]);
  expect([probe.absolute('a'), guardedBy(probe)]).toEqual([join(process.cwd(), 'a'), ['realPath .']]);
});

test('marking a file as installed marks its own guards, and adds none', () => {
  const probe = probeWith();
  probe.watch('/nowhere/a');
  probe.isFile('/nowhere/a');
  probe.isFile('/nowhere/b');
  for (const path of ['/nowhere/a', '/nowhere/c']) probe.markInstalled(path);
  expect(probe.guards.map(({ isInstalled }) => isInstalled)).toEqual([true, true, undefined]);
});
