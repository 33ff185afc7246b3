import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findLock, formatLock, readLock, requireFit } from '../../../src/script/lock-file.ts';
import { folderWith } from '../support/folder.ts';
import { probeWith, scriptOf } from '../support/job.ts';
import { thrownBy } from '../support/process-context.ts';

const HEAD = 'format = 1\necosystem = "maven"\nrequested = ["g:a:1"]\n';
const LOCK = { ecosystem: 'maven', requested: ['g:a:1'], libraries: [] };
const SCRIPT = scriptOf('', '/s');
const scriptWithLock = (text) => scriptOf('', join(folderWith({ 's.lock': text }), 's'));

describe('the file', () => {
  test('has one item on each line', () => {
    expect(formatLock({ ...LOCK, libraries: [{ name: 'g:a', version: '1', source: undefined }] })).toBe(
      '# Written by `shebang-run lock`. Keep it beside its script.\nformat = 1\necosystem = "maven"\n' +
        'requested = [\n  "g:a:1",\n]\n\n[[library]]\nname = "g:a"\nversion = "1"\n',
    );
  });

  test('with platforms and a root is read as it was written', () => {
    const libraries = [{ name: 'a', version: '1', dependencies: ['b'], platforms: ['mac'] }];
    const lock = { ...LOCK, root: 'module "x"\n\ngo 1\n', platforms: ['linux', 'mac'], libraries };
    expect(readLock(scriptWithLock(formatLock(lock)))).toEqual(lock);
  });

  test('that is not TOML is refused with its line', () => {
    expect(() => readLock(scriptWithLock(`${HEAD}<<<<<<<`))).toThrow('s.lock:4: this is not TOML');
  });

  test('of a later format is refused as such', () => {
    expect(() => readLock(scriptWithLock('format = 3'))).toThrow('has format 3, and this release reads 2');
  });

  test.each([
    ['no format', 'ecosystem = "maven"\nrequested = []'],
    ['no ecosystem', 'format = 1\nrequested = []'],
    ['a request that is no text', 'format = 1\necosystem = "maven"\nrequested = [1]'],
    ['platforms in format 1', `${HEAD}platforms = ["mac"]`],
    ['no platforms in format 2', HEAD.replace('1', '2')],
    ['a root that is no list', `${HEAD}root = "a"`],
    ['libraries that are no list', `${HEAD}library = "a"`],
    ['a library without a name', `${HEAD}library = [{ version = "1" }]`],
    ['a library without a version', `${HEAD}library = [{ name = "a" }]`],
    ['a version that is no text', `${HEAD}library = [{ name = "a", version = 1 }]`],
    ['dependencies that are no list', `${HEAD}library = [{ name = "a", version = "1", dependencies = "b" }]`],
    ["a library's platforms that are no list", `${HEAD}library = [{ name = "a", version = "1", platforms = "b" }]`],
  ])('with %s is not whole', (_, text) => {
    expect(() => readLock(scriptWithLock(text))).toThrow('this is not a whole lock');
  });
});

describe('findLock', () => {
  const find = (text, requested) => findLock(scriptWithLock(text), { ecosystem: 'maven', requested }, probeWith());

  test('returns a lock that fits', () => {
    expect(find(HEAD, ['g:a:1'])).toEqual(LOCK);
  });

  test.each([
    ['an empty file for flock', '', ['g:a:1']],
    ['a process id', '123\n', ['g:a:1']],
    ['any foreign file, if the script has no libraries', 'busy', []],
  ])('passes over %s', (_, text, requested) => {
    expect(find(text, requested)).toBeUndefined();
  });

  test.each([
    ['a foreign file, if the script has libraries', 'busy', ['g:a:1'], 'this is not TOML'],
    ['our lock, if the script has lost its libraries', HEAD, [], 'it still has g:a:1'],
  ])('refuses %s', (_, text, requested, problem) => {
    expect(() => find(text, requested)).toThrow(problem);
  });
});

describe('a lock', () => {
  const fit = (lock, request) => () => requireFit(SCRIPT, { ...LOCK, ...lock }, { ...LOCK, ...request });
  const part = { path: '/s', line: 3, problem: 'no such file' };

  test.each([
    ['another ecosystem', { ecosystem: 'go', requested: [] }, 'it is for maven'],
    ['another version', { requested: ['g:a:2'] }, 'it lacks g:a:2'],
    ['a removed library', { requested: [] }, 'it still has g:a:1'],
  ])('does not fit a script with %s', (_, request, reason) => {
    expect(fit({}, request)).toThrow(`/s.lock no longer fits the script: ${reason}`);
  });

  test("is compared with this machine's request, unless it has platforms", () => {
    const request = { requested: ['g:a:${os}'], requestedHere: ['g:a:1'] };
    expect(fit({}, request)).not.toThrow();
    expect(fit({ platforms: ['mac'] }, request)).toThrow('it lacks g:a:${os}');
  });

  test('that does not fit blames a missing part of the script first', () => {
    expect(fit({}, { requested: ['g:a:2'], unread: [part] })).toThrow('/s:3: no such file');
  });

  test('blames a part whose absence is expected only for a lost library, and not for a new version', () => {
    const unread = [{ ...part, isExpected: true }];
    expect(thrownBy(fit({}, { requested: ['g:b:1'], unread })).advice).toMatch(/the lock's g:a:1\. If it does not/);
    expect(fit({}, { requested: ['g:a:2'], unread })).toThrow('it lacks g:a:2');
  });
});
