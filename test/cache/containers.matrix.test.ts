// Follows docs/containers.md block by block.
import { chmodSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AS_NOBODY, needRoot, withMounts } from '../support/mounts.ts';
import { ROOT } from '../support/programs.ts';
import { sandboxFor } from '../support/sandbox.ts';

const page = readFileSync(`${ROOT}/docs/containers.md`, 'utf8');
const blocksOf = (kind) =>
  [...page.matchAll(new RegExp(`^\`\`\`${kind}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);
const [settings, build, run, mountReadOnly, checkInCi, save, restore] = blocksOf('sh');
const [crontab] = blocksOf('crontab');

/** The page's absolute paths lead into the sandbox. */
function sandbox(context, ...programs) {
  const box = sandboxFor(context, 'native', ...programs);
  chmodSync(box.directory, 0o755);
  for (const folder of ['srv', 'tmp']) mkdirSync(box.path(folder));
  chmodSync(box.path('tmp'), 0o1777);
  box.env.TMPDIR = box.path('tmp');
  const here = (code) => code.replace(/(?<=[\s=]|^)\/(opt|srv|tmp)\//g, `${box.directory}/$1/`);
  const entriesIn = async (folder) => (await box.bash('find "$1" -path "*/entries/*" -prune', folder)).stdout;
  return { box, here, entriesIn };
}

const C = '#include <stdio.h>\nint main(void) { puts("report"); }';
const WITH_LIBRARY =
  '//DEPS org.apache.commons:commons-lang3:3.14.0\nSystem.out.println(org.apache.commons.lang3.StringUtils.reverse("troper"))';

test.for([
  ['c', C, ['cc']],
  ['jshell', WITH_LIBRARY, ['jshell', 'mvn']],
])(
  'a %s script in an image runs as another user, from a read-only mount and from cron, and is not built again',
  async ([language, body, programs], context) => {
    needRoot(context);
    const { box, here, entriesIn } = sandbox(context, 'setpriv', ...programs);
    box.script('opt/app/report', language, body);
    const built = await box.bash(here(`set -e\n${settings}${build}`));
    expect(built.status, built.stderr).toBe(0);
    await box.bash('cp -a opt layer && rm -r opt && mv layer opt');

    const asNobody = `${AS_NOBODY} env HOME=/no/home`;
    const ran = { status: 0, stdout: 'report\n', stderr: '' };
    expect(await box.bash(here(`${settings}${asNobody} ${run}`))).toMatchObject(ran);

    await box.bash('cp -r opt/shebang-cache srv && chown -R 1234 srv/shebang-cache && rm -r opt/shebang-cache/*');
    expect(await withMounts(context, box, here(`${settings}${mountReadOnly}${asNobody} ${run}`))).toMatchObject(ran);

    const [path, cache, job] = here(crontab).trim().split('\n');
    const variables = `${path.replace('/usr/local/bin', box.bin)} ${cache} TMPDIR=$TMPDIR`;
    const fromCron = `${AS_NOBODY} env -i ${variables} sh -c '${job.split(' ').slice(5).join(' ')}'`;
    expect(await withMounts(context, box, `${here(mountReadOnly)}${fromCron}`)).toMatchObject(ran);
    expect(await entriesIn('tmp')).toBe('');
  },
);

test('in CI, a restored cache builds nothing, and a script that does not compile fails the job', async (context) => {
  const { box, here, entriesIn } = sandbox(context, 'cc');
  const job = async (body, code) => {
    await box.bash('rm -rf checkout "$1"', box.cache);
    box.script('checkout/report', 'c', body);
    return (await box.run(['bash', '-ec', here(code)], { cwd: 'checkout' })).status;
  };
  expect(await job(C, checkInCi + save)).toBe(0);
  const entries = await entriesIn(box.cache);
  expect([await job(C, restore + checkInCi), await entriesIn(box.cache)]).toEqual([0, entries]);
  expect(await job('int main(void) { return missing; }', restore + checkInCi)).toBe(1);
});
