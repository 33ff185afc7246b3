import { isUtf8 } from 'node:buffer';
import { type Command, type CommandPart, escapeBytes } from '../plan/command.ts';

/** The descriptor on which the Node launcher passes a document. */
const DOCUMENT_DESCRIPTOR = 3;

export interface FilledCommand {
  /** From argv[0] on. */
  readonly words: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  readonly document: Buffer | undefined;
}

/** Puts the script's arguments into a command, as command.c does. */
export function fillCommand({ parts, escapes }: Command, scriptArguments: readonly string[]): FilledCommand {
  const expand = (template: string, value: string, position: number): Buffer => {
    if (!template.includes('%')) return Buffer.from(template);
    const marks: Readonly<Record<string, () => string | Buffer>> = {
      '%%': () => '%',
      '%v': () => value,
      '%e': () => escapeBytes(value, escapes),
      '%n': () => String(position),
      '%c': () => String(scriptArguments.length),
      '%f': () => `/dev/fd/${DOCUMENT_DESCRIPTOR}`,
    };
    const pieces = template.split(/(%.)/s).map((piece, index) => (index % 2 ? (marks[piece]?.() ?? '') : piece));
    return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  };
  const collect = (target: CommandPart['into']): Buffer[] =>
    parts
      .filter(({ into }) => into === target)
      .flatMap(({ isPerArgument, template }) =>
        isPerArgument
          ? scriptArguments.map((value, index) => expand(template, value, index + 1))
          : [expand(template, '', 0)],
      );

  const document = collect('document');
  return {
    words: collect('word').map(String),
    variables: Object.fromEntries(collect('variable').map(String).map(splitAssignment)),
    document: document.length > 0 ? Buffer.concat(document) : undefined,
  };
}

export function splitAssignment(assignment: string): [name: string, value: string] {
  const equals = assignment.indexOf('=');
  return [assignment.slice(0, equals), assignment.slice(equals + 1)];
}

/** The message of the first limit that an argument breaks, if any. */
export function findBrokenLimit({ argumentLimits }: Command, scriptArguments: readonly Buffer[]): string | undefined {
  const isWithin = (allowed: string, argument: Buffer): boolean =>
    allowed ? argument.every((byte) => allowed.includes(String.fromCharCode(byte))) : isUtf8(argument);
  return argumentLimits.find(({ allowed }) => !scriptArguments.every((argument) => isWithin(allowed, argument)))
    ?.message;
}
