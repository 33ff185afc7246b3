import { expect, test } from 'vitest';
import { writeMakefile } from '../../../../../src/drivers/cc/project/makefile.ts';

const linesFor = (options, packages = []) => writeMakefile('c', 'tool', [], options, packages).text.split('\n');

test('a C++ Makefile depends on the neighbours that make can name', () => {
  expect(writeMakefile('c++', 'tool', ['a.h', 'a b.h'], [], []).text).toBe(`CXXFLAGS = -O2 -iquote .
LDLIBS =

tool: main.cpp a.h
\t$(CXX) $(CPPFLAGS) $(CXXFLAGS) $(LDFLAGS) -o $@ main.cpp $(LDLIBS)

clean:
\trm -f tool

.PHONY: clean
`);
});

test.each(['-lm', '-L lib', '-Wl,-z', '-Xlinker -z', '-framework A', '-weak_framework A', 'a.o'])(
  '%s is for the linker',
  (option) => {
    expect(linesFor([option.split(' ')]).slice(0, 2)).toEqual(['CFLAGS = -O2 -iquote .', `LDLIBS = ${option}`]);
  },
);

test.each(['-Wall', '-I inc', '@list'])('%s is for the compiler', (option) => {
  expect(linesFor([option.split(' ')]).slice(0, 2)).toEqual([`CFLAGS = -O2 -iquote . ${option}`, 'LDLIBS =']);
});

test('a dollar and a hash are escaped for make', () =>
  expect(linesFor([['-DA=$b #c']])[0]).toBe("CFLAGS = -O2 -iquote . '-DA=$$b \\#c'"));

test.each([
  [[], ''],
  [[['-static']], '--static '],
])('pkg-config is asked at each build: %j', (options, linking) => {
  const [flags, libraries] = linesFor(options, [{ text: 'zlib' }]);
  expect(flags).toContain(`$(shell pkg-config ${linking}--cflags zlib)`);
  expect(libraries).toBe(`LDLIBS = $(shell pkg-config ${linking}--libs zlib)`);
});

test.each([
  ['tool', ['tools/a.h'], 'main.c', 'tool'],
  ['tool', ['Main.c'], 'script.c', 'tool'],
  ['tool', ['tool/a.h'], 'main.c', 'tool.out'],
  ['clean', [], 'main.c', 'clean.out'],
  ['GNUmakefile', [], 'main.c', 'GNUmakefile.out'],
  ['Makefile', [], 'main.c', 'Makefile.out'],
])('%s beside %j is built from %s as %s', (name, neighbours, source, program) => {
  expect(writeMakefile('c', name, neighbours, [], [])).toMatchObject({ source, program });
});
