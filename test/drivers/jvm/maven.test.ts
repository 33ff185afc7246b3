import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDirectives, splitList } from '../../../src/drivers/jvm/jbang/directives.ts';
import { parseCoordinate } from '../../../src/drivers/jvm/maven/coordinate.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { expectFailure } from '../../support/sandbox.ts';

function read(text) {
  const directives = readDirectives({ text, path: '/s' });
  return directives.flatMap((place) => splitList(place.value).map((word) => parseCoordinate(word, place)));
}

test('//DEPS lines are read as JBang users write them', () => {
  const text =
    '#!/x/*\n//DEPS a:b:1, c.d:e-f:[1,2);g:h:2:tests@jar // why\n"""\n//DEPS no\n"""\n/*\n//DEPS no\n*/\n//DEPS i:bom:3@pom i:j';
  expect(read(text).map(({ line, coordinate }) => `${line} ${coordinate}`)).toEqual([
    '2 a:b:1',
    '2 c.d:e-f:[1,2)',
    '2 g:h:2:tests@jar',
    '9 i:bom:3@pom',
    '9 i:j',
  ]);
  expect(read(text)[2]).toMatchObject({ version: '2', classifier: 'tests', type: 'jar' });
  for (const bad of ['a', 'a:b:<x>'])
    expect(() => read(`\n//DEPS ${bad}`)).toThrow(`/s:2: ${bad} is not a Maven coordinate`);
});

test('libraries come with their own dependencies, and a warm run needs no Maven', async (context) => {
  const box = mavenSandbox(context);
  const deps = '//DEPS junit:junit:4.13.2';
  const print = 'System.out.print(org.hamcrest.CoreMatchers.is(1));';
  const scripts = [
    box.script('a', 'jshell', `${deps}\n${print}`),
    box.script('b', 'java', `${deps}\nclass A { public static void main(String[] a) { ${print} } }`),
  ];
  for (const script of scripts) expect(await box.output([script])).toBe('is <1>');
  mkdirSync(box.path('bare'));
  symlinkSync(process.execPath, box.path('bare/node'));
  const withoutMaven = { env: { PATH: `${box.bin}:${box.path('bare')}` } };
  for (const script of scripts) expect(await box.output([script], withoutMaven)).toBe('is <1>');
  expectFailure(
    await box.run([box.script('c', 'jshell', '\n//DEPS a:b:1')], withoutMaven),
    127,
    /c:3: \/\/DEPS needs mvn/,
    /apt install maven/,
  );
});
