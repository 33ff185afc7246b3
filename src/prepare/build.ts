import { mkdirSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ensureEntry, writeCopy } from '../cache/entries.ts';
import { tell } from '../system/report.ts';
import type { BuildOrder, Built } from './compiler-run.ts';
import { openSite, type Site } from './compiler-run.ts';
import { compilerIdentity } from './find-tool.ts';
import { placeAmongLinks } from './in-place/place.ts';
import { describeDeclaredInputs, describeProcessor } from './inputs/declared.ts';
import { watchNamed } from './inputs/named.ts';
import type { Job } from './job.ts';
import type { PlacedCopy } from './source.ts';
import { neededCopy } from './source.ts';
import type { Changes } from './tool-variables.ts';

/** What a driver adds to its profile's build. */
export interface Additions {
  /** Further things that the result depends on. */
  readonly key?: readonly string[];
  /** For the compiler alone. */
  readonly variables?: Changes;
  /** Where the compiler runs. */
  readonly directory?: string | undefined;
  /** Writes the script's copy below `scratch`, where the compiler will find the neighbours beside it. */
  placeCopy?(scratch: string, content: Buffer): PlacedCopy;
  /** Has the site compile, and guards the inputs that a profile has no way to name. */
  oversee?(site: Site): Promise<unknown>;
}

/** Compiles a script, unless the cache holds a build whose inputs are all unchanged. */
export async function ensureBuild(order: BuildOrder, job: Job, additions: Additions = {}): Promise<Built> {
  const { script, probe } = job;
  const { build, options, values, compiler, profile } = order;
  // A script builds the same from anywhere; only options typed by hand are relative to the caller.
  const isTyped = job.options.some(({ line }) => line === undefined);
  const directory = additions.directory ?? (isTyped ? probe.workingDirectory() : script.directory);
  const program = probe.absolute(compiler.program);
  const copy = neededCopy(
    script,
    build.isInPlace ? { ...profile, copyName: profile.copyName ?? basename(script.path) } : profile,
  );
  const declared = describeDeclaredInputs(build, { script: script.directory, working: directory }, probe);
  const named = [...compiler.words, ...options, ...declared.values];
  const settings = [
    copy?.name,
    profile.extensions,
    build,
    profile.command,
    options,
    values,
    compiler.words,
    directory,
    program,
  ];
  const messages: string[] = [];
  const { result } = await ensureEntry(
    {
      activity: `compiling ${basename(script.path)}`,
      key: [
        'build',
        JSON.stringify([settings, additions.key, additions.variables, describeProcessor([...build.command, ...named])]),
        compilerIdentity(compiler, directory, probe),
        declared.key,
        copy?.content ?? script.bytes,
      ],
      script: script.path,
      isByProduct: (file) => isByProduct(file, order),
      build: async (workshop) => {
        const folder = join(workshop.directory, 'build');
        mkdirSync(folder);
        const placed =
          copy &&
          (build.isInPlace
            ? placeAmongLinks(copy.content, script, profile, workshop)
            : additions.placeCopy?.(workshop.scratch, copy.content));
        const source = placed?.source ?? (copy ? writeCopy(workshop.directory, copy.name, copy.content) : script.path);
        const built = { source, build: folder, output: join(folder, 'script') };
        const tool = { program, words: [...compiler.words, ...(placed?.words ?? [])] };
        const place = { workshop, built, directory: (directory === script.directory && placed?.folder) || directory };
        try {
          const site = openSite({ ...order, compiler: tool }, place, additions.variables, placed, messages);
          await (additions.oversee?.(site) ?? site.compile());
          placed?.finish?.(folder);
        } finally {
          placed?.remove?.();
        }
        watchNamed(named, directory, workshop);
        for (const reason of declared.doubts) workshop.inputs.keepNoPlan(reason);
        return profile.command[0] === '{output}' ? nameAfterScript(built, script.path) : built;
      },
    },
    probe,
  );
  tell(messages.join(''));
  return result;
}

/** What was written for the compiler, and its lists of inputs, unless the command may read them. */
function isByProduct(file: string, { build, profile }: BuildOrder): boolean {
  const isForCompiler = file.endsWith('.d') || Object.hasOwn(build.files, basename(file));
  return (
    isForCompiler && basename(dirname(file)) === 'build' && !profile.command.some((word) => word.includes('{build'))
  );
}

/** So that `ps` and `top` show the script's name. */
function nameAfterScript(built: Built, scriptPath: string): Built {
  const output = join(dirname(built.build), 'bin', basename(scriptPath));
  mkdirSync(dirname(output));
  renameSync(built.output, output);
  return { ...built, output };
}
