import { basename, extname } from 'node:path';
import type { TextDocument } from 'vscode';
import { languageOfCommentForm } from '../../../../invocation/comment-form.ts';
import { offsetAfterOurName } from '../../../../invocation/shebang-line.ts';
import { isHeaderLine, readOptionLines } from '../../../../script/header.ts';
import { unsavedScript } from '../../../../script/read-script.ts';
import { mergeRunOptions } from '../../../../script/run-options.ts';
import { attempt } from '../../../../system/files.ts';
import { Probe } from '../../../../system/probe.ts';
import type { ProcessContext } from '../../../../system/process-context.ts';
import { type ExtensionSettings, OTHER_LANGUAGE, SML_SOURCE_LANGUAGE } from '../settings.ts';

/**
 * The language identifier of a script, or undefined for any other document. `head` is its first lines. No program is
 * run.
 */
export function detectLanguage(
  fileName: string,
  head: string,
  { languages }: ExtensionSettings,
  context: ProcessContext,
): string | undefined {
  const [first = '', second = ''] = head.split(/\r?\n/);
  const extension = extname(fileName);
  const startsUs = offsetAfterOurName(first) !== undefined || languageOfCommentForm(first) !== undefined;
  const hasHeader = isHeaderLine(first) || (/^(#!|\/\/)/.test(first) && isHeaderLine(second));
  if (!startsUs && !hasHeader && extension !== '.jsh') return undefined;

  const probe = new Probe(context);
  // While the user is typing a quote, the header cannot be read. Then line 1 is tried alone, and then line 1 up to its
  // first quote.
  const [word] = [head, first, first.replace(/["'].*/, '')].flatMap((text) => {
    const lines = attempt(() => readOptionLines(unsavedScript(fileName, text, probe), false, probe));
    return lines ? [mergeRunOptions(lines, []).language?.text] : [];
  });
  const known = lookUp(word === undefined ? extension : basename(word), languages);
  // A heading such as `# shebang-run: notes` does not make a script.
  return known ?? (startsUs ? OTHER_LANGUAGE : undefined);
}

/**
 * The identifier for a file that a Poly/ML script may use. VS Code takes such a file for plain text, unless another
 * extension claims it.
 */
export function detectUnclaimedSource({ fileName, languageId }: TextDocument): string | undefined {
  const isUnclaimed = languageId === 'plaintext' || languageId === SML_SOURCE_LANGUAGE;
  return isUnclaimed && ['.sml', '.ML'].includes(extname(fileName)) ? SML_SOURCE_LANGUAGE : undefined;
}

/**
 * The identifier for a document that is no longer a script. An extension cannot ask VS Code to detect the language
 * again: https://github.com/microsoft/vscode/issues/11838
 */
export function detectOrdinaryLanguage(
  fileName: string,
  firstLine: string,
  { languages }: ExtensionSettings,
  installed: readonly string[],
): string {
  const words = /^#!(.*)/.exec(firstLine)?.[1]?.split(/\s+/) ?? [];
  const ids = [...words.map((word) => basename(word)), extname(fileName)].map((name) =>
    lookUp(name, languages)?.replace(`${OTHER_LANGUAGE}-`, ''),
  );
  return ids.find((id) => id && id !== OTHER_LANGUAGE && installed.includes(id)) ?? 'plaintext';
}

function lookUp(name: string, languages: ExtensionSettings['languages']): string | undefined {
  const known = [name, name.replace(/[\d.]+$/, '')].find((key) => Object.hasOwn(languages, key));
  return known && languages[known];
}
