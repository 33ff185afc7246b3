import { expect, test } from 'vitest';
import { platformOf } from '../../../../../src/drivers/jvm/maven/platform.ts';
import { Resolver } from '../../../../../src/drivers/jvm/maven/resolver.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { declaredBy } from '../../../support/jvm.ts';

const resolverFor = (coordinates, variables = {}) =>
  new Resolver(
    declaredBy(`//DEPS ${coordinates}`),
    { home: folderWith({ release: 'OS_ARCH="aarch64"' }), release: 21 },
    probeWith({ PATH: '/absent', ...variables }),
  );

test("the processor is the JDK's", () => expect(resolverFor('g:a:1').here.platform.processor).toBe('aarch_64'));

test("Maven's options overrule the platform", () => {
  expect(resolverFor('g:a:1', { MAVEN_OPTS: '-Dos.name=Windows -Dos.arch=amd64' }).here).toEqual({
    platform: { system: 'windows', processor: 'x86_64' },
    release: 21,
  });
});

test('the POM for a platform has each library once, and the bills of materials apart', () => {
  expect(resolverFor('g:a:1 g:bom:1@pom g:a:2 g:b::${os.detected.name}').pomFor(platformOf('darwin'))).toMatchObject({
    dependencies: [{ coordinate: 'g:a:2' }, { coordinate: 'g:b::osx' }],
    billsOfMaterials: [{ artifactId: 'bom' }],
  });
});
