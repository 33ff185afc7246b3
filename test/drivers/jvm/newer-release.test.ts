import { expect, test } from 'vitest';
import { usesJava25 } from '../../../src/drivers/jvm/java/newer-release.ts';
import { findJdks, skip } from '../../support/programs.ts';
import { sharingSandboxFor } from '../../support/sandbox.ts';

test.for([
  ['void main() {}', true],
  ['static void main(String[] args) {}', true],
  ['record P() {} void main(String[] args) {}', true],
  ['class A { static void main() {} }', true],
  ['class A { public static void main(String[] a) { IO.println(1); } }', true],
  ['import module java.base; class A {}', true],
  ['class A { public static final void main(String... a) { my.IO.println(1); } }', false],
  ['class IO { public static void main(String[] a) { IO.println(1); } }', false],
])('whether %s needs Java 25', ([code, expected]) => expect(usesJava25(code)).toBe(expected));

test('a compact source file on an older JDK is told the line that makes it run', async (context) => {
  const box = sharingSandboxFor(context, 'javac');
  const [oldest, newest] = [findJdks()[0], findJdks().at(-1)];
  if (oldest.release >= 25 || newest.release < 25) skip(context, 'it needs JDK 25 or later, and an older one');
  box.env.JAVA_HOME = oldest.home;
  const body = 'void main() { IO.println("hi"); }';
  const { status, stderr } = await box.run([box.script('s', 'java', body)]);
  const line = /: note: .* add the line (.*)\n$/.exec(stderr)?.[1];
  expect([status, line]).toEqual([1, '//JAVA 25+']);
  expect(await box.output([box.script('s', 'java', `${line}\n${body}`)])).toBe('hi\n');
});
