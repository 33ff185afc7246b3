import { expect, test } from 'vitest';
import { compilerCalls, includesHeaders, watchAssembly } from '../../../../../src/drivers/go/inputs/cgo.ts';
import { folderWith } from '../../../support/folder.ts';
import { buildContextOf, stampedBelow } from '../../../support/native.ts';

const SETTINGS = { CC: 'ccache gcc', CXX: 'g++', CGO_CPPFLAGS: '"-Da b"', CGO_CFLAGS: '-O1', CGO_CXXFLAGS: '-O2' };

test("each language gets its own sources, and Go's flags before the package's", () => {
  const pkg = {
    Dir: '/p',
    CFiles: ['a.c'],
    MFiles: ['a.m'],
    SFiles: ['go.s', 'c.S'],
    CXXFiles: ['a.cc'],
    CgoCPPFLAGS: ['-Dp'],
    CgoCFLAGS: ['-c99'],
    CgoCXXFLAGS: ['-c++'],
  };
  const common = ['-I', '/p', '-Da b', '-Dp', '-Ipkg'];
  expect(compilerCalls(pkg, ['preamble.c'], SETTINGS, ['-Ipkg'])).toEqual([
    {
      language: 'c',
      name: 'ccache',
      sources: ['preamble.c', 'a.c', 'a.m', 'c.S'],
      options: ['gcc', ...common, '-O1', '-c99'],
    },
    { language: 'c++', name: 'g++', sources: ['a.cc'], options: [...common, '-O2', '-c++'] },
  ]);
});

test('a language without sources is not compiled', () => {
  expect(compilerCalls({ Dir: '/p' }, ['a.c'], SETTINGS, []).map(({ language }) => language)).toEqual(['c']);
});

test.each([
  ['a cgo package', { CgoFiles: ['a.go'] }, true],
  ['a standard cgo package', { CgoFiles: ['a.go'], Standard: true }, false],
  ['a pure package', {}, false],
])('headers are followed in %s', (_, pkg, expected) => expect(includesHeaders(pkg)).toBe(expected));

test("assembly includes are followed from the package's folder, even in a circle", () => {
  const Dir = folderWith({ 'a.s': '# include "inc/a.h"', 'inc/a.h': '#include "b.h"\n#include "a.s"' });
  const context = buildContextOf();
  watchAssembly({ Dir, SFiles: ['a.s'] }, { context });
  expect(stampedBelow(context.inputs, Dir)).toEqual(['a.s', 'b.h', 'inc/a.h']);
});
