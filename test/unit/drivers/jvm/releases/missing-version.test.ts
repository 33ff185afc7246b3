import { expect, test } from 'vitest';
import { requireVersions } from '../../../../../src/drivers/jvm/releases/missing-version.ts';
import { probeWith } from '../../../support/job.ts';
import { declaredBy, JAVA } from '../../../support/jvm.ts';

const check = (coordinates) => () => requireVersions(declaredBy(`//DEPS ${coordinates}`), JAVA, probeWith());

test('a library needs a version', () => expect(check('g:a:1 g:b')).toThrow('s:1: g:b has no version'));

test('a bill of materials may supply the version', () => expect(check('g:bom:1@pom g:b')).not.toThrow());

test('a bill of materials needs its own version', () => expect(check('g:bom@pom')).toThrow('g:bom@pom has no version'));
