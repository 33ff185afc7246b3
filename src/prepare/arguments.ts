import { type ArgumentLimit, type CommandPart, once, perArgument, verbatim } from '../plan/command.ts';
import { fill, type Values } from '../profile/placeholders.ts';
import type { ArgumentPassing, Profile } from '../profile/profile.ts';
import { Failure, formatFailure } from '../system/failure.ts';

/** Markers for values known only at launch. Each has a NUL, which no text of a profile or script can contain. */
export const AT_LAUNCH = { document: '\0f', count: '\0c', value: '\0e', position: '\0n' } as const;
const ARGUMENTS_MARK = '\0\0';

/** Turns text that contains `AT_LAUNCH` markers into a `CommandPart` template. */
export function toTemplate(text: string): string {
  return verbatim(text).replaceAll('\0', '%');
}

/** The parts that hand the script its arguments. Literals go into the text of the prelude. */
export function argumentParts(passing: ArgumentPassing, preludeText: string, values: Values): CommandPart[] {
  switch (passing.as) {
    case 'argv':
      return [perArgument('word', `${verbatim(passing.prefix)}%v`)];
    case 'variables':
      return [
        once('variable', `${verbatim(passing.count)}=%c`),
        perArgument('variable', `${verbatim(passing.prefix)}%n=%v`),
      ];
    case 'literals': {
      const each = fill(passing.each, { value: AT_LAUNCH.value, position: AT_LAUNCH.position });
      const prelude = fill(preludeText, { ...values, count: AT_LAUNCH.count, arguments: ARGUMENTS_MARK });
      const pieces = prelude.split(ARGUMENTS_MARK);
      // If the prelude has no `{arguments}` placeholder, the arguments go before it.
      const [first = '', ...rest] = pieces.length > 1 ? pieces : ['', ...pieces];
      return [
        once('document', toTemplate(first)),
        ...rest.flatMap((piece) => [perArgument('document', toTemplate(each)), once('document', toTemplate(piece))]),
      ];
    }
  }
}

export function argumentLimitsOf({ name, arguments: { isUtf8Only, allowed } }: Profile): ArgumentLimit[] {
  const limit = (characters: string, problem: string, advice: string): ArgumentLimit => ({
    allowed: characters,
    message: formatFailure(new Failure(`${name} cannot receive an argument that ${problem}`, advice)),
  });
  if (allowed) return [limit(allowed, `has characters outside ${allowed}`, 'Pass such data on standard input.')];
  return isUtf8Only ? [limit('', 'is not valid UTF-8', 'Convert it with iconv, or pass it on standard input.')] : [];
}
