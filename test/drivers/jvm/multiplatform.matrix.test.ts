import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  dependencyOn,
  dependingOn,
  isolatedSandbox,
  listingScript,
  publish,
  publishFile,
} from '../../support/maven.ts';

const MARKER = '<!-- do_not_remove: published-with-gradle-metadata -->';

/** As Kotlin's Gradle plugin does: a jar without classes, and metadata that names a library for each platform. */
function publishMultiplatform(box, coordinate, variants, pom = '') {
  const [artifact, version] = coordinate.split(':');
  const stem = `${artifact}/${version}/${artifact}-${version}`;
  publish(box, coordinate, MARKER + pom);
  publishFile(box, `${stem}.jar`, zipSync({ 'META-INF/kotlin-project-structure-metadata.json': Buffer.from('{}') }));
  if (!variants) return;
  const variantOf = ([platform, module]) => ({
    attributes: { 'org.jetbrains.kotlin.platform.type': platform },
    'available-at': { group: 'test', module, version },
  });
  publishFile(box, `${stem}.module`, JSON.stringify({ variants: Object.entries(variants).map(variantOf) }));
}

test('a multiplatform library brings the JVM variant that its metadata names, also through others and a lock', async (context) => {
  const box = await isolatedSandbox(context);
  const shared = `<dependencies>${dependencyOn('shared:1', '<scope>runtime</scope>')}</dependencies>`;
  publishMultiplatform(box, 'tool:1', { androidJvm: 'tool-android', jvm: 'tool-desktop' }, shared);
  publish(box, 'shared:1');
  publish(box, 'tool-desktop:1', dependingOn('inner:1'));
  publishMultiplatform(box, 'inner:1', { js: 'inner-js', jvm: 'inner-jvm' });
  publish(box, 'inner-jvm:1');
  const script = listingScript(box, 's', '//DEPS test:tool:1');
  expect(await box.output([script])).toBe('tool-desktop:1 inner-jvm:1 ');
  for (const words of [[], ['--check']])
    expect(await box.run(['shebang-run', 'lock', ...words, 's'])).toMatchObject({ status: 0 });
  expect(box.read('s.lock').match(/(?<=name = "test:).*(?=")/g)).toEqual([
    'tool',
    'tool-desktop',
    'inner',
    'inner-jvm',
  ]);
});

test("the script's version of a variant wins, and only a multiplatform library's metadata is asked for", async (context) => {
  const box = await isolatedSandbox(context);
  publish(box, 'starter:1', MARKER + dependingOn('tool-jvm:1'));
  publishMultiplatform(box, 'tool:2', { jvm: 'tool-jvm' });
  publishMultiplatform(box, 'native:1', { native: 'native-linux' });
  publishMultiplatform(box, 'bare:1');
  for (const coordinate of ['tool-jvm:1', 'tool-jvm:2']) publish(box, coordinate);
  const script = listingScript(box, 's', '//DEPS test:starter:1 test:tool:2\n//DEPS test:native:1 test:bare:1');
  const { stdout, stderr } = await box.run([script]);
  expect(stdout).toBe('starter:1 tool-jvm:2 ');
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/s:5: warning: test:bare 1 may lack its JVM variant, .*test:bare:module:1/),
    expect.stringMatching(/s:5: warning: test:native 1 has no variant for the JVM$/),
  ]);
});
