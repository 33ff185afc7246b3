import { expect, test } from 'vitest';
import { arrangeClassPath } from '../../../../../src/drivers/jvm/kotlin/class-path.ts';

const compiler = { version: '2', runtime: ['stdlib', 'script-runtime', 'reflect', 'main-kts'] };
const arrange = (copy, isMainKts, classPath, libraries = []) =>
  arrangeClassPath({ sources: [{ copy }], isMainKts }, compiler, { classPath, libraries });

test.each([
  ['a plain script has no main-kts', 'a.kts', false, ['lib']],
  ['a .main.kts file has main-kts before its libraries', 'a.main.kts', true, ['main-kts', 'lib']],
  ['a script that only imports has main-kts last', 'a.main.kts', false, ['lib', 'main-kts']],
])('%s', (_, copy, isMainKts, rest) => {
  expect(arrange(copy, isMainKts, ['lib']).classPath).toEqual(['stdlib', 'script-runtime', 'reflect', ...rest]);
});

test('another version of the runtime is replaced, and similar jars stay', () => {
  const others = ['/m/kotlin-stdlib-jdk8-1.9.jar', '/m/kotlin-main-kts-1.9.jar'];
  const libraries = [
    { name: 'g:a', version: '1' },
    { name: 'org.jetbrains.kotlin:kotlin-stdlib', version: '1.9' },
  ];
  const arranged = arrange('a.kts', false, ['stdlib', '/m/kotlin-stdlib-1.9.jar', ...others], libraries);
  expect(arranged.classPath).toEqual(['stdlib', 'script-runtime', 'reflect', ...others]);
  expect(arranged.libraries.map(({ version }) => version)).toEqual(['2', '2', '2', '1']);
});

test('reflection is seldom used only by a script without libraries', () => {
  expect(arrange('a.main.kts', true, []).seldomUsed).toEqual(['reflect', 'main-kts']);
  expect(arrange('a.main.kts', true, ['lib']).seldomUsed).toEqual(['main-kts']);
});
