import { expect, test } from 'vitest';
import { variants } from '../../support/matrix.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { SAVED_AS } from '../../support/sandbox.ts';
import { FORMAT_1, JUNIT } from './scripts.ts';

test('a lock of format 1 is written, and read however it was saved', async (context) => {
  const box = mavenSandbox(context);
  const script = box.script('s', 'jshell', JUNIT);
  await box.run(['shebang-run', 'lock', script]);
  expect(box.read('s.lock')).toBe(FORMAT_1);
  for (const save of variants(Object.values(SAVED_AS))) {
    box.write('s.lock', save(FORMAT_1));
    expect(await box.output([script])).toBe('is <1>');
  }
  expect(JSON.parse(await box.output(['shebang-run', 'explain', '--json', script])).libraries).toEqual([
    { name: 'junit:junit', version: '4.13.2' },
    { name: 'org.hamcrest:hamcrest-core', version: '1.3' },
  ]);
});
