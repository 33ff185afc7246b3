import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { isolateMaven, mavenSandbox, publishLibrary } from '../../support/maven.ts';
import { expectFailure } from '../../support/sandbox.ts';
import { FORMAT_1, JUNIT } from './scripts.ts';

test('a lock holds a range to its version, until the script changes or an update is asked for', async (context) => {
  const box = mavenSandbox(context);
  Object.assign(box.env, await isolateMaven(box));
  await publishLibrary(box, 1, 1);
  // The address needs escaping in XML.
  await box.bash('ln -s private "a&b"');
  const write = (more) =>
    box.script(
      's',
      'jshell',
      `//REPOS mine=file://${box.path('a&b')}\n//DEPS "test:lib:1+" ${more}\nSystem.out.print(lib.Lib.n)`,
    );
  const lock = (...words) => box.run(['shebang-run', 'lock', ...words, 's']);
  const script = write('');
  expectFailure(await lock('--check'), 1, /s has no lock/, /shebang-run lock s/);
  expect(await lock()).toMatchObject({ status: 0, stderr: 'Locked 1 library for s.\n' });
  expect(box.read('s.lock')).toMatch(/\[\[library]]\nname = "test:lib"\nversion = "1"\nchecksum = "sha256:\w{64}"\n$/);
  expect(box.read('s.lock')).not.toContain('file:');

  await publishLibrary(box, 2, 2);
  expect(await box.output([script])).toBe('1');
  write('org.hamcrest:hamcrest-core:1.3');
  expectFailure(
    await box.run([script]),
    125,
    /s\.lock no longer fits the script: it lacks org\.hamcrest/,
    /shebang-run lock /,
  );
  expect((await lock('--check')).status).toBe(1);
  await lock();
  expect(await box.output([script])).toBe('1');
  await lock('--update');
  expect(await box.output([script])).toBe('2');
  expect((await lock('--check')).status).toBe(0);

  appendFileSync(box.path('.m2/repository/test/lib/2/lib-2.jar'), 'x');
  expectFailure(await box.run([script]), 125, /lib-2\.jar does not match its checksum/, /lock --update/);
  expect((await lock('--check')).status).toBe(1);
});

test('a lock that is damaged or newer is an error, and a file of another kind is left alone', async (context) => {
  const box = mavenSandbox(context);
  const script = box.script('s', 'jshell', JUNIT);
  box.write('s.lock', FORMAT_1.replace('format = 1', 'format = 3'));
  for (const command of [[script], ['shebang-run', 'lock', script]])
    expectFailure(await box.run(command), 125, /has format 3/, /Upgrade/);
  box.write('s.lock', FORMAT_1.replace('[[library]]', '<<<<<<< ours'));
  expectFailure(await box.run([script]), 125, /s\.lock:\d+: this is not TOML/, /shebang-run lock/);
  expect((await box.run(['shebang-run', 'lock', script])).stderr).toContain('its versions were not kept');
  expect(box.read('s.lock')).toBe(FORMAT_1);

  box.script('s', 'jshell', '1');
  expectFailure(await box.run([script]), 125, /it still has junit/);
  box.script('s', 'jshell', JUNIT);
  box.write('s.lock', '4242\n');
  expect(await box.output([script])).toBe('is <1>');
  expectFailure(await box.run(['shebang-run', 'lock', script]), 125, /is no lock of shebang-run/);
  expect(box.read('s.lock')).toBe('4242\n');

  rmSync(box.path('s.lock'));
  box.script('s', 'jshell', '1');
  expect(await box.run(['shebang-run', 'lock', 's'])).toMatchObject({
    status: 0,
    stderr: 's has no libraries to lock.\n',
  });
  expect(existsSync(box.path('s.lock'))).toBe(false);
});
