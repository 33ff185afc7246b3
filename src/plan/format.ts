import { checksum, toHex } from '../system/checksum.ts';
import type { Guard, GuardKind } from '../system/guard.ts';
import type { Command, CommandPart } from './command.ts';
import type { Plan } from './plan.ts';

// A plan is a sequence of records, then their checksum in eight hex digits. A record is a letter and two NUL-terminated
// strings. Guards have lower-case letters. plan.c reads this format; docs/architecture.md lists the letters.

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
const ALL_TAGS = [...Object.values(GUARD_TAGS), ...Object.values(PART_TAGS), 'P', 'R', 'E', 'I'];
const CHECKSUM_LENGTH = 8;

type PlanRecord = readonly [tag: string, first: string, second: string];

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
  const records = splitRecords(body.toString());
  const withTag = (wanted: string): PlanRecord[] => records.filter(([tag]) => tag === wanted);
  const [[target], [stdin]] = [withTag('P'), withTag('I')];
  if (!target || !records.every(([tag]) => ALL_TAGS.includes(tag))) return undefined;
  const [, scriptIndex, program] = target;
  const command: Command = {
    program,
    parts: records.flatMap(partOf),
    argumentLimits: withTag('R').map(([, allowed, message]) => ({ allowed, message })),
    escapes: new Map(withTag('E').map(([, byte, spelling]) => [Number(byte), spelling])),
    ...(stdin && { stdinFile: stdin[2] }),
  };
  return { guards: records.flatMap(guardOf), scriptIndex: Number(scriptIndex), command };
}

function splitRecords(body: string): PlanRecord[] {
  const fields = body.split('\0');
  const records: PlanRecord[] = [];
  for (let index = 0; index + 2 < fields.length; index += 2) {
    const tagAndFirst = fields[index] ?? '';
    records.push([tagAndFirst.charAt(0), tagAndFirst.slice(1), fields[index + 1] ?? '']);
  }
  return records;
}

function guardOf([tag, subject, seen]: PlanRecord): Guard | [] {
  const kind = keyOf(GUARD_TAGS, tag);
  return kind ? { kind, subject, seen } : [];
}

function partOf([tag, each, template]: PlanRecord): CommandPart | [] {
  const into = keyOf(PART_TAGS, tag);
  return into ? { into, isPerArgument: each !== '', template } : [];
}

function keyOf<Key extends string>(tags: Readonly<Record<Key, string>>, tag: string): Key | undefined {
  for (const key in tags) if (tags[key] === tag) return key;
  return undefined;
}
