import { expect, test } from 'vitest';
import { needsPlugin } from '../../../../../src/drivers/jvm/kotlin/serialization.ts';

const CORE = '/m/kotlinx-serialization-core-jvm-1.7.3.jar';

test.each([
  ['the library', CORE, '-nowarn', true],
  ["the library's old name", '/m/kotlinx-serialization-runtime-0.20.0.jar', '-nowarn', true],
  ['another library', '/m/gson-2.jar', '-nowarn', false],
  ['its own -Xplugin', CORE, '-Xplugin=a.jar,/k/kotlin-serialization.jar', false],
  ['its own -Xcompiler-plugin', CORE, '-Xcompiler-plugin=serialization.jar=a=b', false],
  ['another plugin in a folder named serialization', CORE, '-Xplugin=/serialization/allopen.jar', true],
])('whether a script with %s gets the plugin', (_, jar, option, expected) => {
  expect(needsPlugin({ classPath: [jar], options: [option] })).toBe(expected);
});
