import { isUtf8 } from 'node:buffer';
import { type CommandPart, fixedVariables, once, plainCommand } from '../plan/command.ts';
import { fill, fillWords, type Values } from '../profile/placeholders.ts';
import type { Profile } from '../profile/profile.ts';
import { readResource } from '../profile/read-resource.ts';
import { shebangOf } from '../script/first-line.ts';
import { hasCode } from '../script/header.ts';
import { wordFailure } from '../script/word.ts';
import { Failure } from '../system/failure.ts';
import type { Probe } from '../system/probe.ts';
import { AT_LAUNCH, argumentLimitsOf, argumentParts, toTemplate } from './arguments.ts';
import { ensureBuild } from './build.ts';
import { ensureCacheFolder } from './cache-folder.ts';
import type { BuildPaths, BuildRequest } from './compiler-run.ts';
import { findTool, requireTool, type Tool } from './find-tool.ts';
import { type Job, optionTexts, type PreparedCommand } from './job.ts';
import { utf8LocaleVariables } from './locale.ts';
import { ownShebangOptions } from './own-shebang.ts';
import { compilePrelude, placePrelude } from './prelude.ts';
import { editFirstLine, placeSource } from './source.ts';

type Builder = (request: BuildRequest, job: Job) => Promise<BuildPaths>;

/** Does what a profile says: places the source and the prelude, builds if need be, and returns the command. */
export async function prepareByProfile(
  profile: Profile,
  job: Job,
  builder: Builder = ensureBuild,
): Promise<PreparedCommand> {
  const { script, probe } = job;
  const { build, arguments: passing } = profile;
  const tool = findTool(profile, probe);
  const options = gatherOptions(profile, job);
  // An empty script does nothing, even in a compiled language, whose compiler would report a missing main.
  if (build && !hasCode(script)) return { command: plainCommand('/bin/sh', ['-c', ':']), mode: 'compiled' };

  const files = { script: script.path, directory: script.directory };
  // A build makes its own copy of the source.
  const source = build ? undefined : await placeSource(job, profile);
  const about = { ...files, source, name: script.name, shebang: shebangOf(script) };
  const { path: prelude, parts: ofArguments } = await preparePrelude(profile, tool, about, job);
  const built =
    build && (await builder({ profile, build, compiler: tool, options, values: { ...files, prelude } }, job));
  const command = (source !== undefined && source !== script.path && profile.copyCommand) || profile.command;
  const needsCache = [...command, ...Object.values(profile.variables)].some((word) => /\{cache\b/.test(word));
  const cache = needsCache ? await ensureCacheFolder(tool, options, job) : undefined;
  const values = { ...about, ...built, prelude, cache };

  const [first = '', ...words] = fillWords(command, values, options);
  const isBuiltProgram = first === built?.output;
  const runner = isBuiltProgram ? { program: first, words: [] } : built ? requireTool([first], profile, probe) : tool;
  const argv = [isBuiltProgram ? script.name : runner.program, ...runner.words, ...words];
  const parts = [
    ...argv.map((word) => once('word', toTemplate(word))),
    ...variableParts(profile, values, probe),
    ...ofArguments,
  ];
  const escapes = passing.as === 'literals' ? passing.escapes : new Map<number, string>();
  return {
    command: { program: runner.program, parts, escapes, argumentLimits: argumentLimitsOf(profile) },
    mode: built ? 'compiled' : 'interpreted',
  };
}

function gatherOptions(profile: Profile, job: Job): string[] {
  const [first] = job.options;
  if (first && ![profile.command, profile.build?.command, profile.build?.laterCommands].flat(2).includes('{options}')) {
    const advice = `Remove it, or add "{options}" to the command in ${profile.file ?? 'a profile of your own'}.`;
    throw wordFailure(job.script, first, `${profile.name} takes no options, but got ${first.text}`, advice);
  }
  const given = [...(profile.hasOwnShebang ? ownShebangOptions(job.script, profile) : []), ...optionTexts(job)];
  const defaults = Object.entries(profile.defaultOptions).filter(
    ([option]) => !given.some((word) => word === option || word.startsWith(`${option}=`)),
  );
  return [...defaults.flat(), ...given];
}

/**
 * Prepares the prelude and the arguments together, because arguments passed as literals are part of the prelude's text.
 */
async function preparePrelude(
  profile: Profile,
  tool: Tool,
  about: Values,
  job: Job,
): Promise<{ path: string | undefined; parts: CommandPart[] }> {
  const { prelude, arguments: passing } = profile;
  const hasPlaceholders = prelude && (passing.as === 'literals' || 'text' in prelude);
  const text = hasPlaceholders ? readResource(prelude, profile, job.probe) : '';
  const values = { ...about, body: /\{body\b/.test(text) ? bodyText(profile, job) : undefined };
  const parts = argumentParts(passing, text, values);
  if (passing.as === 'literals') return { path: AT_LAUNCH.document, parts };
  const source = prelude && (await placePrelude(prelude, profile, values, job));
  return {
    path: source && profile.compilePrelude ? await compilePrelude(source, profile, tool, job.probe) : source,
    parts,
  };
}

function variableParts(profile: Profile, values: Values, probe: Probe): CommandPart[] {
  const expand = (text: string): string =>
    text
      .split(/\$\{(\w+)\}/)
      .map((piece, index) => (index % 2 ? (probe.variable(piece) ?? '') : fill(piece, values)))
      .join('');
  return [
    ...Object.entries(profile.variables).map(([name, text]) => once('variable', toTemplate(`${name}=${expand(text)}`))),
    ...fixedVariables(profile.needsUtf8Locale ? utf8LocaleVariables(probe) : {}),
  ];
}

function bodyText(profile: Profile, { script }: Job): string {
  const body = editFirstLine(script, profile.firstLine);
  if (isUtf8(body) && !body.includes(0)) return body.toString();
  throw new Failure(`${script.path} is not UTF-8 text`, 'Save it as UTF-8.');
}

/** Like `prepareByProfile`, but passes no arguments to the interpreter. For a script that has no way to read them. */
export async function prepareWithoutArguments(profile: Profile, job: Job): Promise<PreparedCommand> {
  const passing = { as: 'argv', prefix: '', isUtf8Only: false, allowed: undefined } as const;
  const { command, mode } = await prepareByProfile({ ...profile, arguments: passing }, job);
  return { command: { ...command, parts: command.parts.filter((part) => !part.isPerArgument) }, mode };
}
