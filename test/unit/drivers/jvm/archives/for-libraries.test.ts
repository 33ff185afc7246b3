import { expect, test } from 'vitest';
import { RULES_OUT } from '../../../../../src/drivers/jvm/archives/for-libraries.ts';

test.each(
  `-Xshare:off -XX:SharedArchiveFile=a -XX:ArchiveClassesAtExit=a -XX:AOTCache=a -XX:+VerifyCDS -XX:+UseZGC
  -XX:-UseCompressedOops -XX:+UseCompactObjectHeaders -Xlog:gc -verbose:class -Xbootclasspath/a:x --add-modules=a
  -XX:Flags=f -XX:VMOptionsFile=f @file -Xmx32g -Xmx40G -Xmx100g`.split(/\s+/),
)('%s rules out an archive of the libraries', (option) => expect(RULES_OUT.test(`-ea ${option}`)).toBe(true));

test.each(['-Xmx31g', '-Xmx512m', '-XX:+UseG1GC', '-Dmail=a@b'])('%s allows an archive', (option) =>
  expect(RULES_OUT.test(option)).toBe(false),
);
