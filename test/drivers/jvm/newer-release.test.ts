import { expect, test } from 'vitest';
import { findJdks, skip } from '../../support/programs.ts';
import { sharingSandboxFor } from '../../support/sandbox.ts';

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
