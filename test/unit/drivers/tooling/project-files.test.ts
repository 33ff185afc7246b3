import { describe, expect, test } from 'vitest';
import {
  buildScript,
  compareInputs,
  noteOutside,
  pathInside,
  programNameOf,
  withoutHead,
} from '../../../../src/drivers/tooling/project-files.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';
import { jobOf, scriptOf } from '../../support/job.ts';

test.each([
  ['loses the extension', '/d/my_tool-2.c', 'my_tool-2'],
  ['has one dash for other characters', '/d/a  b.c.d', 'a-b-c'],
  ['neither starts nor ends with a dash', '/d/--a!', 'a'],
  ['is `script` if nothing is left', '/d/日本.c', 'script'],
])("a program's name %s", (_, path, name) => expect(programNameOf({ path })).toBe(name));

test.each([
  ['a shebang line and its header', '#!/usr/bin/env shebang-run c\n// shebang-run: -g\n\né\n', 'é\n'],
  ['a header on line 1', '// shebang-run: c\ncode', 'code'],
  ['our comment form', '///usr/bin/env shebang-run go "$0"; exit\ncode', 'code'],
  ["JBang's first line", '///usr/bin/env jbang "$0" "$@" ; exit $?\ncode', 'code'],
  ['no ordinary comment', '// Copyright\ncode', '// Copyright\ncode'],
  ['no code', 'one\ntwo', 'one\ntwo'],
])("a project's source loses %s", (_, text, code) => expect(`${withoutHead(scriptOf(text))}`).toBe(code));

test.each([
  ['/d/lib/a.h', 'lib/a.h'],
  ['/d', '.'],
  ['/d/..a', '..a'],
  ['/', undefined],
  ['/dd/a.h', undefined],
])('inside /d, the path %s is %s', (path, inside) => expect(pathInside({ directory: '/d' }, path)).toBe(inside));

test('each outside path is noted once', () =>
  expect(noteOutside(['/a', '/a'])).toEqual(["It still refers to /a, which is outside the script's folder."]));

describe("the neighbours of a script's build", () => {
  const ELF = '\x7fELF';

  /** The script is `d/s`. Its build reads each of the files `read`, and looks for libraries in `d/libs`. */
  async function neighboursOf(text, read, { unread = {}, options = [], isData = undefined } = {}) {
    const top = folderWith(
      Object.fromEntries(
        Object.entries({ s: text, ...read, ...unread }).map(([name, content]) => [`d/${name}`, content]),
      ),
    );
    const prepare = async (_, { probe }) => {
      for (const name of ['s', ...Object.keys(read)]) probe.watch(`${top}/d/${name}`);
      probe.listMatching(`${top}/d/libs`, ['*.so']);
      return { command: { program: 'built' } };
    };
    const job = jobOf(text, { path: `${top}/d/s`, options, variables: callerWith().variables });
    return [...(await buildScript({ prepare }, {}, job, isData)).neighbours.keys()];
  }

  test.each([
    [
      'include what it read below its folder',
      'code',
      { 'a.h': '', 'lib/b.h': '', '.hidden': '' },
      ['a.h', 'lib/b.h', '.hidden'],
    ],
    ['leave out its lock and files above', 'code', { 's.lock': '', '../a.h': '' }, []],
    ["leave out tools' folders", 'code', { '.rustup/a': '', 'go/pkg/a': '', '.local/a.so': ELF }, []],
    ['include a hidden folder that the script names', '".inc/a.h"', { '.inc/a.h': '' }, ['.inc/a.h']],
    ['leave out .cargo, even if the script names it', '".cargo"', { '.cargo/config.toml': '' }, []],
    ['leave out a program', 'code', { 'bin/cc': ELF }, []],
    ['include objects and libraries', 'code', { 'a.o': ELF, 'b.so.1': ELF }, ['a.o', 'b.so.1']],
  ])('%s', async (_, text, read, names) => expect(await neighboursOf(text, read)).toEqual(names));

  test('include a program that is data', async () =>
    expect(await neighboursOf('code', { blob: ELF }, { isData: () => true })).toEqual(['blob']));

  test('include a library that an option names, and the library that it needs', async () => {
    const unread = { 'libs/liba.so': 'libb.so.1\0', 'libs/libb.so.1': '', 'libs/libc.dylib': '' };
    expect(await neighboursOf('code', {}, { unread, options: ['-la', '-lcurl'] })).toEqual([
      'libs/liba.so',
      'libs/libb.so.1',
    ]);
  });

  test('include the versioned name of a library that was read', async () =>
    expect(await neighboursOf('code', { 'liba.so': ELF }, { unread: { 'liba.so.1': '' } })).toEqual([
      'liba.so',
      'liba.so.1',
    ]));

  test.each([
    ['the script names an input above its folder', '"../a.h"', { '../a.h': '' }, 'above its folder'],
    ['a neighbour names an input above that folder', 'code', { 'b.h': '"../a.h"', '../a.h': '' }, 'above its folder'],
    ['the script is empty', '#!/usr/bin/env shebang-run c\n', {}, 'it is empty'],
  ])('are refused if %s', (_, text, read, message) => expect(neighboursOf(text, read)).rejects.toThrow(message));

  test('may name a file above them inside the folder, or a file that is no input', async () =>
    expect(await neighboursOf('"../data"', { 'lib/b.h': '"../a.h"', 'a.h': '' })).toEqual(['lib/b.h', 'a.h']));
});

test.each([
  ['its own file is no difference', 'project/a.h', []],
  ["a file that the script's build read is no difference", 'system.h', []],
  ['a missing file is no difference', 'missing.h', []],
  ['another file is a difference', 'project2.h', [/it reads \S+project2\.h\.$/]],
  ['the original of a copy is a difference', 'a.h', [/and not its own copy/]],
])("when a project's build reads %s", (_, name, notes) => {
  const top = folderWith({ 'project/a.h': '', 'project2.h': '', 'system.h': '', 'a.h': '' });
  const build = {
    inputs: new Set([`${top}/system.h`, `${top}/a.h`]),
    neighbours: new Map([['a.h', { copyOf: `${top}/a.h` }]]),
  };
  expect(compareInputs([`${top}/${name}`], build, `${top}/project`)).toEqual(
    notes.map((note) => expect.stringMatching(note)),
  );
});
