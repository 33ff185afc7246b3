import { expect, test } from 'vitest';
import { javaToolOptions } from '../../../../../src/drivers/jvm/maven/start-maven.ts';

test("our options are quoted, and the caller's come last", () => {
  expect(javaToolOptions({ JAVA_TOOL_OPTIONS: '-Dmine' }, '-Dhome=a "b')).toMatch(/ "-Dhome=a "'"'"b" -Dmine$/);
});
