import { expect, test } from 'vitest';
import { parseCoordinate } from '../../../../../src/drivers/jvm/maven/coordinate.ts';
import { mavenVersions } from '../../../../../src/drivers/jvm/releases/named-versions.ts';
import { jvmJobOf } from '../../../support/jvm.ts';

function locate(text, ...coordinates) {
  const job = jvmJobOf(text);
  const dependencies = coordinates.map((coordinate) => parseCoordinate(coordinate, { path: job.script.path, line: 1 }));
  return mavenVersions({ declared: { dependencies } }, job).libraries;
}

test.each(['g:a', 'g:a:[1,2)', 'g:a:1+', 'g:a:LATEST', 'g:a:1-SNAPSHOT', 'g:a:1-20240101.120000-1'])(
  '%s names no one release',
  (coordinate) => {
    expect(locate('', coordinate)).toEqual([]);
  },
);

test.each([
  ['after its own coordinate, and not after a longer one', '//DEPS x.g:a:7 g:a:7', 'g:a:7', 1, [1]],
  ['on a later line of an annotation', '@file:DependsOn(\n"g:a:7"\n)', 'g:a:7', 2, [0]],
  ["after Kotlin's type and classifier", '@file:DependsOn("g:a:jar:linux:7")', 'g:a:7:linux', 1, [0]],
])('a version is found %s', (_, text, coordinate, line, occurrences) => {
  expect(locate(text, coordinate)).toMatchObject([{ name: 'g:a', version: '7', line, place: { occurrences } }]);
});

test('a version from a property has no place, even if the next line has the coordinate', () => {
  expect(locate('//DEPS g:a:${v:7}\n// g:a:7', 'g:a:7')).toMatchObject([
    { line: 1, place: 'the coordinate is not written out on that line' },
  ]);
});
