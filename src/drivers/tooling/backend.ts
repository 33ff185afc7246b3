// What a driver gives the language server.
import type { CancellationToken, Diagnostic } from 'vscode-languageserver-protocol';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { CacheMiss } from '../../system/failure.ts';
import { Probe } from '../../system/probe.ts';
import type { Variables } from '../../system/process-context.ts';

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
