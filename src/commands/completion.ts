import { LAUNCHER_OPTIONS } from '../invocation/by-hand.ts';
import { Catalog } from '../profile/catalog.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { COMMANDS, type CommandReference, type SHELLS } from './command-line/reference.ts';
import { print } from './shared/output.ts';

/** What may follow one subcommand. Every word is plain, so none needs quoting in any shell. */
interface Completion {
  readonly name: string;
  readonly summary: string;
  readonly flags: string;
  readonly firstWords: string;
}

/** The printed script lists every choice, so pressing Tab starts no process. */
export function printCompletion(shell: (typeof SHELLS)[number], context: ProcessContext): void {
  print(...completionScript(shell, new Catalog(new Probe(context)).names()));
}

export function completionScript(shell: (typeof SHELLS)[number], languageNames: readonly string[]): string[] {
  const languages = languageNames.filter((name) => /^[\w+.-]+$/.test(name));
  const references: [string, CommandReference][] = Object.entries(COMMANDS);
  const commands = references.map(([name, { summary, options = {}, takes = [] }]) => ({
    name,
    summary,
    flags: [...Object.keys(options), 'help'].map((option) => `--${option}`).join(' '),
    firstWords: (takes === 'language' ? languages : takes).join(' '),
  }));
  const others = [...languages, ...LAUNCHER_OPTIONS, '--watch', '--help', '--version'].join(' ');
  return { bash, zsh, fish }[shell](commands, others);
}

function caseBranches(commands: readonly Completion[]): string[] {
  return commands.map(({ name, flags, firstWords }) => `    ${name}) flags='${flags}' first='${firstWords}' ;;`);
}

function firstWords(commands: readonly Completion[], others: string): string {
  return `${commands.map(({ name }) => name).join(' ')} ${others}`;
}

function bash(commands: readonly Completion[], others: string): string[] {
  return [
    '_shebang_run() {',
    '  local word=${COMP_WORDS[COMP_CWORD]} flags= first= choices=',
    '  case ${COMP_WORDS[1]} in',
    ...caseBranches(commands),
    '  esac',
    `  if ((COMP_CWORD == 1)); then choices='${firstWords(commands, others)}'`,
    '  elif [[ $word == -* ]]; then choices=$flags',
    '  elif ((COMP_CWORD == 2)); then choices=$first',
    '  fi',
    '  COMPREPLY=($(compgen -W "$choices" -- "$word"))',
    '}',
    'complete -o default -F _shebang_run shebang-run',
  ];
}

function zsh(commands: readonly Completion[], others: string): string[] {
  return [
    '#compdef shebang-run',
    '_shebang-run() {',
    '  local flags first',
    '  case $words[2] in',
    ...caseBranches(commands),
    '  esac',
    `  if ((CURRENT == 2)); then compadd -- ${firstWords(commands, others)} || _files`,
    '  elif [[ $PREFIX == -* ]]; then compadd -- $=flags',
    '  elif ((CURRENT == 3)) && [[ -n $first ]]; then compadd -- $=first',
    '  else _files',
    '  fi',
    '}',
    'if [[ $funcstack[1] == _shebang-run ]]; then _shebang-run "$@"; else compdef _shebang-run shebang-run; fi',
  ];
}

function fish(commands: readonly Completion[], others: string): string[] {
  const complete = (condition: string, rest: string): string => `complete -c shebang-run -n '${condition}' ${rest}`;
  const atWord = (position: number): string => `test (count (commandline -opc)) = ${position}`;
  return [
    complete(atWord(1), `-a '${others}'`),
    ...commands.flatMap(({ name, summary, flags, firstWords: first }) => [
      complete(atWord(1), `-a ${name} -d '${summary.replace(/['\\]/g, '\\$&')}'`),
      complete(`__fish_seen_subcommand_from ${name}`, flags.replaceAll('--', '-l ')),
      ...(first ? [complete(`__fish_seen_subcommand_from ${name}; and ${atWord(2)}`, `-f -a '${first}'`)] : []),
    ]),
  ];
}
