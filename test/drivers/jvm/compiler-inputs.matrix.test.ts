import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeLibrary } from '../../support/jdk.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { printing } from './scripts.ts';

test("Lombok's settings hold, beside a script or above it", async (context) => {
  const box = mavenSandbox(context);
  const body = `${printing('new Point()')}\n@lombok.ToString class Point { int x = 1; }`;
  const script = box.script(
    'below/s',
    'java',
    `// shebang-run: -R-Xshare:auto\n//DEPS org.projectlombok:lombok:1.18.42\n${body}`,
  );
  expect(await box.output([script])).toBe('Point(x=1)');
  box.write('lombok.config', 'lombok.toString.includeFieldNames = false');
  expect(await box.output([script])).toBe('Point(1)');
});

test('a jar that is rebuilt with the same size and mtime is not served from its old archive', async (context) => {
  const box = mavenSandbox(context);
  const script = box.script('s', 'java', `// shebang-run: -cp \${SCRIPT_DIR}/lib.jar\n${printing('Lib.n')}`);
  const build = async (n) => {
    await makeLibrary(box, 'classes', `public class Lib { public static int n = ${n}; }`);
    await box.output([`${box.env.JAVA_HOME}/bin/jar`, '-c0f', 'lib.jar', '-C', 'classes', '.']);
    utimesSync(box.path('lib.jar'), 1e9, 1e9);
  };
  await build(1);
  expect((await box.run(['shebang-run', 'cache', 'warm', script])).status).toBe(0);
  await build(2);
  expect(await box.output([script])).toBe('2');
});
