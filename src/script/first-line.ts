import { type OtherTool, otherToolOf } from '../invocation/other-tools.ts';
import { MOST_HEAD_BYTES } from '../invocation/shebang-line.ts';
import type { Script } from './read-script.ts';
import type { Warning } from './warning.ts';

/** A line that starts with `#![` is a Rust attribute, and not a shebang. */
export function hasShebang({ bytes }: Pick<Script, 'bytes'>): boolean {
  return /^#!(?!\[)/.test(bytes.toString('latin1', 0, 3));
}

export function shebangOf(script: Script): string {
  return script.bytes
    .subarray(0, script.bytes.length - withoutShebang(script).length)
    .toString()
    .trimEnd();
}

/** The script after its shebang line. A first line that is not a shebang is kept. */
export function withoutShebang(script: Script): Buffer {
  if (!hasShebang(script)) return script.bytes;
  const newline = script.bytes.indexOf('\n');
  return script.bytes.subarray(newline < 0 ? script.bytes.length : newline + 1);
}

/** The script with an empty line for its shebang, so that no line number moves. */
export function withBlankShebang(script: Script): Buffer {
  return hasShebang(script) ? Buffer.concat([Buffer.from('\n'), withoutShebang(script)]) : script.bytes;
}

/** The tool that line 1 was written for, if that is not shebang-run. */
export function otherToolOfScript(script: Pick<Script, 'bytes'>): OtherTool | undefined {
  return otherToolOf(lineOneOf(script));
}

export function lineOneOf({ bytes }: Pick<Script, 'bytes'>): string {
  return bytes.toString('utf8', 0, MOST_HEAD_BYTES).split('\n', 1)[0] ?? '';
}

/** A warning for each part of another tool's line 1 that a run ignores. */
export function ignoredOnFirstLine(script: Script): Warning[] {
  const tool = otherToolOfScript(script);
  if (!tool) return [];
  const parts = [
    ...(tool.ignored ?? []).map((option) => `${tool.name}'s option ${option}`),
    ...tool.unsupported.map((text) => `${text} on this line`),
  ];
  return parts.map((part) => ({ path: script.path, line: 1, problem: `${part} is not supported, and is ignored` }));
}
