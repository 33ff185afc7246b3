import { expect, test } from 'vitest';
import { expandOptions, libraryFolders, libraryPathOptions, watchNamed } from '../../../../src/prepare/inputs/named.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';

function filesNamedBy(options, startedAt = Date.now() + 5000) {
  const folder = folderWith({ a: '', list: '-x a', 'lib/x.a': '', 'lib/y.so': '', 'lib/z.rlib': '' });
  return watchNamed(options, folder, { inputs: probeWith(), startedAt }).map((file) => file.slice(folder.length + 1));
}

test.each([
  ['a word', ['-g', 'a', 'lib'], ['a']],
  ['a part after an equals sign', ['--extern', 'name=a'], ['a']],
  ['a part between commas', ['-Wl,-T,a'], ['a']],
  ['a linker script joined to -T', ['-Ta'], ['a']],
  ['a response file, and the files in it', ['@list'], ['a', 'list']],
  ['the archives in a -L folder', ['-Llib'], ['lib/x.a', 'lib/z.rlib']],
  ["no macro's value", ['-DFILE=a', '-D', 'FILE=a'], []],
  ["no value for rustc's --cfg", ['--cfg=a', '--cfg', 'x=a'], []],
  ["no value for Go's -X", ['-ldflags', '-X main.file=a'], []],
])('options name %s', (_, options, files) => {
  expect(filesNamedBy(options)).toEqual(files);
});

test('a file that changed during the build is an input as a word, and an output as a part', () => {
  expect([filesNamedBy(['a'], 0), filesNamedBy(['-Wl,-Map,a'], 0)]).toEqual([['a'], []]);
});

test('a word with spaces is followed by its own words', () => {
  expect(expandOptions(['-a "b"', 'c', '@missing'], '/nowhere')).toEqual(['-a "b"', '-a', 'b', 'c', '@missing']);
});

test('a response file that names itself is followed eight times', () => {
  expect(expandOptions(['@a'], folderWith({ a: '@a' }))).toEqual(Array(9).fill('@a'));
});

test.each([
  ['joined and apart', ['-La', '-L', 'b', '-lc'], ['a', 'b']],
  ["after rustc's kind", ['-L', 'native=a'], ['a']],
  ['behind -Wl,', ['-Wl,-L,a,-Lb'], ['a', 'b']],
  ['behind -Xlinker', ['-Xlinker', '-L', '-Xlinker', 'a'], ['a']],
  ['behind link-arg=', ['-Clink-arg=-La', 'link-args=-Lb'], ['a', 'b']],
])('library folders are found %s', (_, options, folders) => {
  expect(libraryFolders(options)).toEqual(folders);
});

test('LIBRARY_PATH gives an option for each folder', () => {
  expect(libraryPathOptions(probeWith({ LIBRARY_PATH: '/a::b' }))).toEqual(['-L/a', '-Lb']);
});
