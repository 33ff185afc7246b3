import {
  cutAtHash,
  KERNEL_LINE_BYTES,
  KERNEL_NESTS_SCRIPTS,
  offsetAfterInterpreter,
  offsetAfterOurName,
} from '../../invocation/shebang-line.ts';
import { splitWords } from '../../invocation/split-words.ts';
import { hasShebang } from '../../script/first-line.ts';
import { attempt } from '../../system/files.ts';
import { isExecutableScript, observeFileKind } from '../../system/guard.ts';
import { findOnPath, hasPathEntry } from '../link.ts';
import { type CheckContext, type FileState, firstLineOf, type Rule, withFirstLine } from './finding.ts';

/** `//usr/bin/env jshell OPTION... "$0" "$@"; exit $?`: a Java comment that a shell takes for a command. */
const OLD_TRICK = /^\/\/+(?:usr\/)?bin\/env\s+jshell\s+(.*?)\s*"?\$0"?(.*?)\s*;\s*exit\b.*$/;

/**
 * The single argument that Linux passes to an `env` without `-S`. For `#!/usr/bin/env shebang-run c -g`, that is
 * `shebang-run c -g`.
 */
function packedForEnv(line: string): string | undefined {
  return /^#![ \t]*\S*\/env[ \t]+(?![ \t]|-[iv]*S|--split-string)(.*?)[ \t]*$/.exec(line)?.[1];
}

export const checkOldTrick: Rule = (script, context) => {
  const [, options, afterScript = ''] = OLD_TRICK.exec(firstLineOf(script)) ?? [];
  if (options === undefined) return undefined;
  const finding = {
    line: 1,
    code: 'old-trick',
    message:
      'the //usr/bin/env jshell trick works only from a shell, and jshell opens arguments as files; use #!/usr/bin/env shebang-run jshell',
  };
  // No shell would expand the options after the fix, so options with shell syntax would change their meaning.
  const isPlain = !/[$`~*;&|<>\\]/.test(options) && /^\s*("?\$[@*]"?)?$/.test(afterScript);
  const line = `#!/usr/bin/env shebang-run jshell ${options}`.trimEnd();
  const bytes = withFirstLine(script, line);
  return isPlain ? { ...finding, fix: moveOptionsToHeader({ ...script, bytes }, context) ?? { bytes } } : finding;
};

export const checkInterpreter: Rule = (script) => {
  const line = firstLineOf(script);
  const path = line.slice(2, offsetAfterInterpreter(line) ?? 2).trim();
  if (!KERNEL_NESTS_SCRIPTS && isExecutableScript(path)) {
    const ways = 'run shebang-run setup, or use #!/usr/bin/env shebang-run LANGUAGE';
    const message = `${path} is itself a script, which this kernel refuses as an interpreter; ${ways}`;
    return { line: 1, code: 'script-launcher', message };
  }
  if (!path || observeFileKind(path) === 'executable') return undefined;
  return {
    line: 1,
    code: 'missing-launcher',
    message: `${path} does not exist here; use #!/usr/bin/env shebang-run LANGUAGE`,
  };
};

export const checkEnvWords: Rule = (script, context) => {
  const packed = packedForEnv(firstLineOf(script));
  if (packed === undefined || !/[ \t]/.test(packed)) return undefined;
  if (!packed.includes('=') && findOnPath(packed, context.probe.context)) return undefined;
  const lone = /^shebang-run ([^\s/=]+)$/.exec(packed)?.[1];
  if (lone) {
    const message = `env finds no PATH entry named "${packed}"; make one with: shebang-run link ${lone}`;
    return { line: 1, code: 'missing-path-entry', message };
  }
  const fix = moveOptionsToHeader(script, context) ?? addSplitOption(script, packed);
  const advice = 'move the options to a header line, or use env -S';
  return packed.includes('=')
    ? {
        line: 1,
        code: 'endless-loop',
        message: `env takes "${packed}" for an assignment, and starts the script again in an endless loop; ${advice}`,
        fix,
      }
    : {
        line: 1,
        code: 'several-words',
        message: `env looks for one program named "${packed}", because Linux does not split the line; ${advice}`,
        fix,
      };
};

export const checkLength: Rule = (script, context) => {
  const length = Buffer.byteLength(firstLineOf(script));
  if (length <= KERNEL_LINE_BYTES || !hasShebang(script)) return undefined;
  const message = `line 1 has ${length} bytes, past the kernel's limit of ${KERNEL_LINE_BYTES}; move the options to a header line`;
  return { line: 1, code: 'too-long', message, fix: moveOptionsToHeader(script, context) };
};

/** A `#` that starts a word begins a comment on every system, so only a `#` inside a word or quotes is a finding. */
export const checkHash: Rule = (script, context) => {
  const line = firstLineOf(script);
  const wordsOf = (text: string): string | undefined =>
    attempt(() => splitWords(text.slice(2), (name) => name).join('\0'));
  const whole = wordsOf(line);
  if (!hasShebang(script) || whole === undefined || whole === wordsOf(cutAtHash(line))) return undefined;
  const message = 'macOS ends line 1 at any #, even inside a word or quotes; move the options to a header line';
  const isAmongOptions = cutAtHash(line).length >= (offsetAfterOurName(line) ?? line.length);
  return {
    line: 1,
    code: 'hash',
    message,
    fix: isAmongOptions ? moveOptionsToHeader(script, context) : undefined,
  };
};

export const checkQuotes: Rule = (script, context) => {
  const line = firstLineOf(script);
  const text = line.slice(offsetAfterOurName(line) ?? line.length);
  const split = (part: string): string[] | undefined => attempt(() => splitWords(part, (name) => name));
  const isCutApart = text.split(/[ \t]+/).some((piece) => !split(piece));
  if (!line.startsWith('#!') || !/['"]/.test(text) || !split(text) || !isCutApart) return undefined;
  const message = 'macOS splits line 1 at every space, even inside quotes; move the options to a header line';
  return { line: 1, code: 'quotes', message, fix: moveOptionsToHeader(script, context) };
};

/**
 * Returns undefined if the move is not safe: the language's comment syntax is unknown, the options would break the
 * comment, or line 1 would still not start.
 */
function moveOptionsToHeader(
  script: Pick<FileState, 'bytes'>,
  { catalog, probe }: CheckContext,
): Partial<FileState> | undefined {
  const line = firstLineOf(script);
  const offset = offsetAfterOurName(line) ?? line.length;
  const [, language = '', options = ''] = /^\s*(\S+)\s*(.*?)\s*$/.exec(line.slice(offset)) ?? [];
  const profile = attempt(() => catalog.find(language));
  if (!profile) return undefined;
  const [opener, closer = ''] = profile.comment.split('{}').map((mark) => mark.trim());
  // In a comment such as `(* ... *)`, the options must not close the comment, nor open a nested comment.
  if (closer && [opener ?? '', closer].some((mark) => options.includes(mark))) return undefined;
  const start = line.slice(0, offset);
  const packed = packedForEnv(start);
  if (packed !== undefined && !(packed === 'shebang-run' && hasPathEntry(profile, probe.context))) return undefined;
  const header = options ? `\n${profile.comment.replace('{}', () => `shebang-run: ${options}`)}` : '';
  return { bytes: withFirstLine(script, `${start} ${language}${header}`) };
}

function addSplitOption(script: Pick<FileState, 'bytes'>, packed: string): Partial<FileState> {
  const line = firstLineOf(script);
  const at = line.lastIndexOf(packed);
  return { bytes: withFirstLine(script, `${line.slice(0, at)}-S ${line.slice(at)}`) };
}
