import { checksum, toHex } from '../system/checksum.ts';
import type { Guard, GuardKind } from '../system/guard.ts';
import type { ArgumentLimit, CommandPart } from './command.ts';
import type { Plan } from './plan.ts';

// A plan is a run of records, then the checksum of them in eight hex digits. A record is a letter and two strings,
// each ended by NUL. Guards have small letters. plan.c reads this format; docs/architecture.md lists the letters.

const GUARD_TAGS: Readonly<Record<GuardKind, string>> = {
  build: 'b',
  stamp: 's',
  fileKind: 'k',
  runnable: 'a',
  realPath: 'r',
  listing: 'd',
  folders: 'f',
  variable: 'v',
  variables: 'p',
  word: 'w',
  executed: 'x',
  laterScript: 'l',
};
const PART_TAGS: Readonly<Record<CommandPart['into'], string>> = { word: 'W', variable: 'V', document: 'D' };
const CHECKSUM_LENGTH = 8;

export function encodePlan({ guards, scriptIndex, command }: Plan): Buffer {
  const records = [
    ...guards.map(({ kind, subject, seen }) => [GUARD_TAGS[kind], subject, seen]),
    ['P', String(scriptIndex), command.program],
    ...command.argumentLimits.map(({ allowed, message }) => ['R', allowed, message]),
    ...[...command.escapes].map(([byte, spelling]) => ['E', String(byte), spelling]),
    ...command.parts.map(({ into, isPerArgument, template }) => [
      PART_TAGS[into],
      isPerArgument ? 'each' : '',
      template,
    ]),
    ...(command.stdinFile === undefined ? [] : [['I', '', command.stdinFile]]),
  ];
  const body = Buffer.from(records.map(([tag, first, second]) => `${tag}${first}\0${second}\0`).join(''));
  return Buffer.concat([body, Buffer.from(toHex(checksum(body)))]);
}

/** Undefined for anything but a whole, undamaged plan. */
export function decodePlan(bytes: Buffer): Plan | undefined {
  const body = bytes.subarray(0, -CHECKSUM_LENGTH);
  if (bytes.subarray(-CHECKSUM_LENGTH).toString() !== toHex(checksum(body))) return undefined;
  const fields = body.toString().split('\0');
  const guards: Guard[] = [];
  const parts: CommandPart[] = [];
  const argumentLimits: ArgumentLimit[] = [];
  const escapes = new Map<number, string>();
  let target: { scriptIndex: number; program: string } | undefined;
  let stdin: { stdinFile: string } | undefined;
  for (let index = 0; index + 2 < fields.length; index += 2) {
    const tag = fields[index]?.charAt(0) ?? '';
    const first = fields[index]?.slice(1) ?? '';
    const second = fields[index + 1] ?? '';
    const kind = keyOf(GUARD_TAGS, tag);
    const into = kind ? undefined : keyOf(PART_TAGS, tag);
    if (kind) guards.push({ kind, subject: first, seen: second });
    else if (into) parts.push({ into, isPerArgument: first !== '', template: second });
    else if (tag === 'P') target = { scriptIndex: Number(first), program: second };
    else if (tag === 'R') argumentLimits.push({ allowed: first, message: second });
    else if (tag === 'E') escapes.set(Number(first), second);
    else if (tag === 'I') stdin = { stdinFile: second };
    else return undefined;
  }
  if (!target) return undefined;
  return {
    guards,
    scriptIndex: target.scriptIndex,
    command: { program: target.program, parts, argumentLimits, escapes, ...stdin },
  };
}

function keyOf<Key extends string>(tags: Readonly<Record<Key, string>>, tag: string): Key | undefined {
  for (const key in tags) if (tags[key] === tag) return key;
  return undefined;
}
