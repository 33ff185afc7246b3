import { expect, test } from 'vitest';
import { usesJava25, withNoteOnRelease } from '../../../../../src/drivers/jvm/java/newer-release.ts';
import { CompileError } from '../../../../../src/system/failure.ts';
import { declaredBy } from '../../../support/jvm.ts';

test.for([
  ['void main() {}', true],
  ['static void main(String[] args) {}', true],
  ['record P() {} void main(String[] args) {}', true],
  ['class A { static void main() {} }', true],
  ['class A { public static void main(String[] a) { IO.println(1); } }', true],
  ['class A { String s = IO.readln(); }', true],
  ['import module java.base; class A {}', true],
  ['import module.A; class B {}', false],
  ['class A { public static final void main(String... a) { my.IO.println(1); } }', false],
  ['class IO { public static void main(String[] a) { IO.println(1); } }', false],
])('whether %s needs Java 25', ([code, expected]) => expect(usesJava25(code)).toBe(expected));

const configOf = (release, text) => ({ jdk: { release }, declared: declaredBy(text), sources: [{ path: 's', text }] });

test('an error of JDK 24 gets a note', () => {
  expect(withNoteOnRelease(new CompileError('bad\n'), configOf(24, 'void main() {}')).message).toBe(
    'bad\ns: note: this looks like Java 25, but JDK 24 compiled it; add the line //JAVA 25+\n',
  );
});

test.each([
  ['on JDK 25', new CompileError('bad'), 25, 'void main() {}'],
  ['for a script that chose its JDK', new CompileError('bad'), 21, '//JAVA 21\nvoid main() {}'],
  ['for older Java', new CompileError('bad'), 21, 'class A {}'],
  ["for an error that is not the compiler's", new Error('bad'), 21, 'void main() {}'],
])('there is no note %s', (_, error, release, text) =>
  expect(withNoteOnRelease(error, configOf(release, text))).toBe(error),
);
