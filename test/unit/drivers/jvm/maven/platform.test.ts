import { expect, test } from 'vitest';
import { fillInPlatform, nameOf, platformOf, propertiesFor } from '../../../../../src/drivers/jvm/maven/platform.ts';

test.each([
  ['linux', 'x64', 'linux-x86_64'],
  ['Linux', 'amd64', 'linux-x86_64'],
  ['darwin', 'arm64', 'osx-aarch_64'],
  ['Mac OS X', 'aarch64', 'osx-aarch_64'],
  ['Windows 11', 'x86', 'windows-x86_32'],
  ['linux', 'ia32', 'linux-x86_32'],
  ['linux', 'arm', 'linux-arm_32'],
  ['linux', 'ppc64le', 'linux-ppcle_64'],
  ['linux', 's390x', 'linux-s390_64'],
  ['linux', 'riscv64', 'linux-riscv64'],
])('%s on %s is %s', (system, processor, name) => expect(nameOf(platformOf(system, processor))).toBe(name));

test.each([
  ['linux', 'x64', 'linux x86_64 linux-x86_64 linux ${other}'],
  ['darwin', 'arm64', 'osx aarch_64 osx-aarch_64 mac-aarch64 ${other}'],
])('the properties of %s on %s are filled in, and no others', (system, processor, expected) => {
  const text = '${os.detected.name} ${os.detected.arch} ${os.detected.classifier} ${os.detected.jfxname} ${other}';
  expect(fillInPlatform(text, platformOf(system, processor))).toBe(expected);
});

test.each([
  ['linux', 'arm64', 'linux', ['-Dos.arch=aarch64']],
  ['darwin', 'x64', 'linux', ['-Dos.name=mac os x', '-Dos.arch=x86_64']],
  ['linux', 'x64', 'darwin', ['-Dos.name=linux', '-Dos.arch=amd64']],
])('Maven is told of %s on %s, from %s', (system, processor, here, options) => {
  expect(propertiesFor(platformOf(system, processor), platformOf(here))).toEqual(options);
});
