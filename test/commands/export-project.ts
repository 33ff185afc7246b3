import { rmSync } from 'node:fs';
import { expect } from 'vitest';
import { SHORT_LIVED_JVM } from '../support/jdk.ts';

export const exportProject = (box, script) => box.run(['shebang-run', 'export', script, '--project', '-o', 'out put']);

/** Follows the project's README, with the script's folder gone, and compares that with a run of the script. */
export async function expectSameAsRun(box, script, runner = []) {
  const words = ['two words', 'é'];
  const { status, stdout } = await box.run([...runner, script, ...words], { env: { LC_ALL: 'C.UTF-8' } });
  expect(stdout).toContain('two words');
  const exported = await exportProject(box, script);
  expect(exported, exported.stderr).toMatchObject({ status: 0 });
  expect(exported.stderr).not.toMatch(/untried|differs|still names/);
  rmSync(box.path('é'), { recursive: true });
  const [, build, run] = /```sh\n(.*)\n(.*)\n```/.exec(box.read('out put/README.md'));
  const done = await box.run(['sh', '-c', `${build} >&2 && ${run} "$@"`, 'sh', ...words], {
    cwd: 'out put',
    env: { LC_ALL: 'C.UTF-8', MAVEN_OPTS: SHORT_LIVED_JVM.join(' ') },
  });
  expect({ status: done.status, stdout: done.stdout }, done.stderr).toEqual({ status, stdout });
  return exported.stderr;
}
