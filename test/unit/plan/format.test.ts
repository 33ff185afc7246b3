import { expect, test } from 'vitest';
import { once, perArgument } from '../../../src/plan/command.ts';
import { decodePlan, encodePlan } from '../../../src/plan/format.ts';
import { checksum, toHex } from '../../../src/system/checksum.ts';

const COMMAND = { program: '/bin/é', parts: [], escapes: new Map(), argumentLimits: [] };
const sealed = (body) => Buffer.from(body + toHex(checksum(Buffer.from(body))));
const PLAN = {
  guards: [{ kind: 'variable', subject: 'A', seen: '=1' }],
  scriptIndex: 2,
  command: {
    ...COMMAND,
    parts: [once('word', 'w'), perArgument('variable', 'v'), once('document', '')],
    escapes: new Map([[39, "''"]]),
    argumentLimits: [{ allowed: '01', message: 'no' }],
    stdinFile: '/in',
  },
};
const BYTES = sealed(
  `${['vA', '=1', 'P2', '/bin/é', 'R01', 'no', 'E39', "''", 'W', 'w', 'Veach', 'v', 'D', '', 'I', '/in'].join('\0')}\0`,
);

test('a plan is written as records and their checksum', () => {
  expect(encodePlan(PLAN)).toEqual(BYTES);
});

test('every kind of record is read back', () => {
  expect(decodePlan(BYTES)).toEqual(PLAN);
});

test.each(
  Object.entries({
    build: 'b',
    stamp: 's',
    fileKind: 'k',
    runnable: 'a',
    realPath: 'r',
    listing: 'd',
    folders: 'f',
    variables: 'p',
    word: 'w',
    executed: 'x',
    laterScript: 'l',
  }),
)('a guard of the kind %s has the letter %s, as in plan.h', (kind, letter) => {
  const expected = { guards: [{ kind, subject: 'a', seen: 'b' }], scriptIndex: 1, command: COMMAND };
  expect(decodePlan(sealed(`${letter}a\0b\0P1\0/bin/é\0`))).toStrictEqual(expected);
});

test.each([
  ['an empty file', Buffer.of()],
  ['a truncated plan', BYTES.subarray(0, -1)],
  ['a plan with a changed byte', Buffer.from(`${BYTES}`.replace('/in', '/on'))],
  ['a plan without a program', sealed('W\0w\0')],
  ['a plan whose program has no end', sealed('P1\0/bin/a')],
  ['a plan with an unknown letter', sealed('P1\0/bin/a\0Z\0\0')],
])('%s is not read', (_, bytes) => {
  expect(decodePlan(bytes)).toBeUndefined();
});
