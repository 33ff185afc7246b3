import type { Job } from '../../../prepare/job.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import type { Word } from '../../../script/word.ts';
import { readLineOne } from '../line-one.ts';
import type { JvmOptions } from '../options.ts';

export interface KotlinOptions extends JvmOptions {
  /** The extension that `-howtorun` gives the script. */
  kind: string | undefined;
  /** The `kotlin` command would run the file as a script. That command takes any other file for the name of a class. */
  isScript: boolean;
  /** The first option that only Kotlin's own runner takes. */
  foreign: Word | undefined;
}

/**
 * The serialization plugin, by a path into the distribution of the script's author. The option is dropped, because we
 * add the plugin that fits our compiler.
 */
const OWN_PLUGIN = /^-Xplugin=[^,]*\/lib\/kotlinx?-serialization-compiler-plugin\.jar$/;

/** Takes the options of the `kotlin` command that a compiled script can keep, and `-R` and `-C` as for Java. */
export function readKotlinOptions({ options, script }: Job): KotlinOptions {
  // The class path starts empty, and not undefined, because `kotlin` does not read CLASSPATH.
  const lists = { classPath: [], forCompiler: [], forCompilerJvm: [], forScriptJvm: [] };
  const sorted: KotlinOptions = {
    ...lists,
    kind: undefined,
    isScript: script.name.endsWith('.kts'),
    foreign: undefined,
  };
  const tool = otherToolOfScript(script)?.name;
  const ofJbang = tool === 'jbang' ? readLineOne(script, 'kotlin').options : [];
  for (const rest: Word[] = [...ofJbang.map((text) => ({ text, line: 1 })), ...options]; rest.length > 0; ) {
    const word = rest.shift() as Word;
    if (takeWithValue(word.text, rest, sorted) || takePrefixed(word.text, sorted)) continue;
    if (word.line === 1 && OWN_PLUGIN.test(word.text)) continue;
    if (word.line === 1 && tool?.startsWith('kotlinc')) sorted.forCompiler.push(word.text);
    else sorted.foreign ??= word;
  }
  return sorted;
}

/** Takes an option whose value is the first word of `rest`, and that word. Returns false for any other option. */
function takeWithValue(text: string, rest: Word[], sorted: KotlinOptions): boolean {
  const value = rest[0]?.text;
  if (text === '-cp' || text === '-classpath') sorted.classPath?.push(...(value?.split(':') ?? []));
  else if (text === '-howtorun' && value && /^(\.main\.kts|\.kts|script|guess)$/.test(value)) {
    if (value.startsWith('.')) sorted.kind = value;
    sorted.isScript ||= value !== 'guess';
  } else return false;
  rest.shift();
  return true;
}

/** Takes an option that has its value in the same word. Returns false for any other option. */
function takePrefixed(text: string, sorted: KotlinOptions): boolean {
  if (text.startsWith('--class-path=')) sorted.classPath?.push(...text.replace(/.*?=/, '').split(':'));
  else if (/^-D./s.test(text)) sorted.forScriptJvm.push(text);
  else if (/^-[JR]./s.test(text)) sorted.forScriptJvm.push(text.slice(2));
  else if (/^-C./s.test(text)) sorted.forCompiler.push(text.slice(2));
  else return false;
  return true;
}
