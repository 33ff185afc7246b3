import { expect, test } from 'vitest';
import { dependingOn, isolatedSandbox, listingScript, publish, publishFile } from '../../support/maven.ts';
import { which } from '../../support/programs.ts';

/** Returns a function that runs a command, and tells how often that has started Maven. */
function countingMaven(box) {
  box.write('bin/mvn', `#!/bin/sh\nprintf . >>'${box.path('asked')}'\nexec '${which('mvn')}' "$@"\n`);
  box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
  return async (...command) => {
    box.write('asked', '');
    expect(await box.run(command)).toMatchObject({ status: 0 });
    return box.read('asked').length;
  };
}

/** A repository that the settings name is as opaque to us as one on the network. Returns a writer of scripts. */
function withRepositoryInSettings(box) {
  const repository = `<repositories><repository><id>r</id><url>file://${box.path('private')}</url></repository></repositories>`;
  const profile = `<profiles><profile><id>p</id>${repository}</profile></profiles><activeProfiles><activeProfile>p</activeProfile></activeProfiles>`;
  box.write('.m2/settings.xml', box.read('.m2/settings.xml').replace('</settings>', `${profile}$&`));
  return (name, directives) => {
    listingScript(box, name, directives);
    return box.write(name, box.read(name).replace(/\/\/REPOS.*/, ''));
  };
}

test('a run and lock share one answer of Maven, unless a repository may have a newer one', async (context) => {
  const box = await isolatedSandbox(context);
  const startsOf = countingMaven(box);
  const lock = (...words) => startsOf('shebang-run', 'lock', ...words);
  const release = (...versions) => {
    publish(box, `inner:${versions.at(-1)}`);
    const list = versions.map((version) => `<version>${version}</version>`).join('');
    publishFile(
      box,
      'inner/maven-metadata.xml',
      `<metadata><versioning><versions>${list}</versions></versioning></metadata>`,
    );
  };
  release(1);
  publish(box, 'fixed:1', dependingOn('inner:1'));
  publish(box, 'open:1', dependingOn('inner:[1,)'));

  const fixed = listingScript(box, 'fixed', '//DEPS test:fixed:1');
  expect(await startsOf(fixed)).toBe(1);
  expect([await lock(fixed), await lock('--check', fixed), await lock(fixed), await startsOf(fixed)]).toEqual([
    0, 0, 0, 0,
  ]);
  expect(box.read('fixed.lock').match(/(?<=name = "test:)\w+/g)).toEqual(['fixed', 'inner']);

  const write = withRepositoryInSettings(box);
  const [a, b, c] = ['a', 'b', 'c'].map((name) => write(name, '//DEPS test:open:1'));
  expect(await box.output([a])).toBe('open:1 inner:1 ');
  release(1, 2);
  expect([await lock(a, b), await startsOf(b), await startsOf(c)]).toEqual([1, 0, 0]);
  expect(await box.output([a])).toBe('open:1 inner:2 ');
});

test('lock takes the newest build of a snapshot whose version no POM spells out', async (context) => {
  const box = await isolatedSandbox(context);
  const deploy = (build) => {
    publish(box, `inner:1-20240101.12000${build}-${build}`);
    const snapshot = `<snapshot><timestamp>20240101.12000${build}</timestamp><buildNumber>${build}</buildNumber></snapshot>`;
    const versioning = `<versioning>${snapshot}<lastUpdated>2024010112000${build}</lastUpdated></versioning>`;
    publishFile(box, 'inner/1-SNAPSHOT/maven-metadata.xml', `<metadata>${versioning}</metadata>`);
  };
  deploy(1);
  publish(box, 'outer:1-20240101.120001-1', dependingOn('inner:${project.version}'));
  const pom = 'outer/1-SNAPSHOT/outer-1-20240101.120001-1.pom';
  publishFile(box, pom, box.read(`private/test/${pom}`).replace('20240101.120001-1', 'SNAPSHOT'));
  const script = withRepositoryInSettings(box)('s', '//DEPS test:outer:1-20240101.120001-1');
  expect(await box.output([script])).toContain('inner:1-20240101.120001-1');
  deploy(2);
  expect(await box.run(['shebang-run', 'lock', '--update', script])).toMatchObject({ status: 0 });
  expect(await box.output([script])).toContain('inner:1-20240101.120002-2');
});
