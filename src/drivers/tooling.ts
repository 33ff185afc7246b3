import { readFileSync } from 'node:fs';
import type { CancellationToken, Diagnostic } from 'vscode-languageserver-protocol';
import type { BuildContext } from '../cache/entries.ts';
import type { Job } from '../prepare/job.ts';
import type { Overrides } from '../prepare/tool-variables.ts';
import type { Profile } from '../profile/profile.ts';
import type { Script } from '../script/read-script.ts';
import { CacheMiss } from '../system/failure.ts';
import { Probe } from '../system/probe.ts';
import type { Variables } from '../system/process-context.ts';
import type { ToolResult } from '../system/run-tool.ts';
import type { NamedVersion, NamedVersions, NewerReleases } from './releases.ts';

/** What a language offers to the person who writes a script. None of it is on the way to a run. */
export interface Tooling {
  /** How to get an editor's questions about a script answered. It downloads nothing. */
  backend(profile: Profile, editorJob: EditorJob): Promise<BackendConfig | undefined>;
  /** What a script says, below its header, of code that a backend runs once the script is trusted. */
  declarations?(script: Script): unknown;
  /** The line on which a script declares a `main` that nothing will call. */
  uncalledMain?(job: Job): number | undefined;
  /** The script as a project of its ecosystem's own tool, or a failure with the reason why there can be none. */
  project(profile: Profile, job: Job, destination: string): Promise<Project>;
  /** The libraries of which a script names one version. */
  versions?(profile: Profile, job: Job): NamedVersions | Promise<NamedVersions>;
}

export type Release = NamedVersion & NewerReleases;

export interface EditorJob extends Job {
  /** The code that the script names, such as a macro crate, may run: a text that was saved or run names the same. */
  readonly isTrusted: boolean;
  /** An empty folder for a server's files, once the server starts. */
  readonly folder: string;
}

/** A backend answers an editor's requests for one script. It is restarted when the JSON of this changes. */
export type BackendConfig = (ProxyConfig | BuiltInConfig) & {
  /** The cache lacks libraries that the script names, so its errors would be false. */
  readonly lacksLibraries: boolean;
};

/** How a language server of the user's is made to understand a script. */
export interface ProxyConfig {
  readonly kind: 'server';
  readonly program: string;
  readonly install: Profile['install'];
  readonly words: readonly string[];
  readonly variables: Variables;
  /** To be made in the folder, by relative path. */
  readonly files: Readonly<Record<string, string | { readonly linkTo: string }>>;
  /** The server's workspace. */
  readonly root: string;
  /** The path under which the server is shown the script. */
  readonly virtualFile: string;
  /** From other paths that the server sees, files or folders, to those of the user. */
  readonly realPaths: Readonly<Record<string, string>>;
  readonly languageId: string;
  readonly initializationOptions: unknown;
  /** By section. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The request that gives the text behind a URI that is no file. */
  readonly contentRequest?: { readonly scheme: string; readonly method: string; readonly extension: string };
  /** The text as the server should read it. No code may move. */
  mask(text: string): string;
  /** Whether a diagnostic is caused by `mask` or `virtualFile`, and not by the script. */
  isFalsePositive(diagnostic: Diagnostic): boolean;
}

/** A request of the protocol, by its name after `textDocument/`. */
export type Feature =
  | 'completion'
  | 'signatureHelp'
  | 'hover'
  | 'definition'
  | 'declaration'
  | 'typeDefinition'
  | 'implementation'
  | 'references'
  | 'documentHighlight'
  | 'documentSymbol'
  | 'codeAction'
  | 'rename';

/** For a language that we answer for ourselves. */
export interface BuiltInConfig {
  readonly kind: 'own';
  readonly program: string;
  readonly settings: unknown;
  /** The requests that it answers. Without this, all are announced. */
  readonly features?: readonly Feature[];
  open(uri: string, listener: BackendListener): Backend;
}

/** Answers for one open script. */
export interface Backend {
  show(text: string, version: number): void;
  /** Takes and gives the protocol's own messages. Null for a method that it does not know. */
  ask(method: string, params: unknown, cancellation: CancellationToken): Promise<unknown>;
  /** Files other than the script may have changed. */
  recheck(): void;
  /** Whether those that it has read itself are as they were. */
  isCurrent(): boolean;
  /** Ends its processes. */
  close(): Promise<void>;
}

export interface BackendListener {
  /** Diagnostics, or a compiler's output. */
  found(errors: Diagnostic[] | string): void;
  /** It has ended unasked. `hadStarted` is false if it never got as far as an answer. */
  died(lastOutput: string, hadStarted: boolean): void;
}

export type Content = string | Buffer | { readonly copyOf: string };

export function isCopy(content: Content): content is { readonly copyOf: string } {
  return typeof content === 'object' && 'copyOf' in content;
}

export function bytesOf(content: Content): Buffer {
  if (typeof content === 'string') return Buffer.from(content);
  return 'copyOf' in content ? readFileSync(content.copyOf) : content;
}

export interface Project {
  /** By relative path. */
  readonly files: ReadonlyMap<string, Content>;
  /** The words of the commands that build and run it, from its folder. */
  readonly commands: readonly [build: readonly string[], run: readonly string[]];
  /** What the person should know about it. */
  readonly notes: readonly string[];
  readonly trial: Trial;
}

/** How a scratch copy of a project is built, and compared with the script's own build. */
export interface Trial {
  /** They have the tool report what it uses, and keep it inside the copy. */
  readonly variables: Overrides;
  /** Matches a line that the tool prints only because of them. */
  readonly reportLine?: RegExp;
  /** Matches what the tool prints when this machine lacks what it needs, such as a plugin. */
  readonly unavailable?: RegExp;
  /** Returns a note for each difference. */
  compare(built: BuiltProject): Promise<string[]>;
}

export interface BuiltProject {
  readonly folder: string;
  readonly output: ToolResult;
  readonly context: BuildContext;
  /** Runs another command in the folder. */
  ask(words: readonly string[]): Promise<ToolResult>;
}

/** What `find` gives if the cache holds all that it asks for, else `missing`. */
export async function fromCache<Found>(job: Job, find: (job: Job) => Promise<Found>): Promise<Found | 'missing'> {
  const probe = new Probe({ ...job.probe.context, isCacheOnly: true });
  try {
    return await find({ ...job, probe });
  } catch (error) {
    if (error instanceof CacheMiss) return 'missing';
    throw error;
  } finally {
    job.probe.merge(probe);
  }
}

/** With a comment of the same length for a shebang line. */
export function maskShebang(text: string): string {
  return text.replace(/^(\uFEFF?)#!(?!\[)/, '$1//');
}

/** One of a project's commands, with variables set for it. */
export function withVariables(variables: Variables, words: readonly string[]): readonly string[] {
  const assignments = Object.entries(variables).map((pair) => pair.join('='));
  return assignments.length > 0 ? ['env', ...assignments, ...words] : words;
}
