// What a driver gives the language server.
import type { CancellationToken, Diagnostic } from 'vscode-languageserver-protocol';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { CacheMiss } from '../../system/failure.ts';
import { Probe } from '../../system/probe.ts';
import type { Variables } from '../../system/process-context.ts';

export interface EditorJob extends Job {
  /**
   * Whether code that the script names, such as a macro crate, may run. It may if a text that the user saved or ran
   * names the same code.
   */
  readonly isTrusted: boolean;
  /** A folder for a server's files, which is empty when the server starts. */
  readonly folder: string;
}

/**
 * How to start a backend, which answers an editor's requests for one script. The backend is restarted when the JSON of
 * its configuration changes.
 */
export type BackendConfig = (ProxyConfig | BuiltInConfig) & {
  /** The cache lacks libraries that the script names, so the backend would report false errors. */
  readonly lacksLibraries: boolean;
};

/** How to make one of the user's language servers, such as clangd, understand a script. */
export interface ProxyConfig {
  readonly kind: 'server';
  readonly program: string;
  readonly install: Profile['install'];
  readonly words: readonly string[];
  readonly variables: Variables;
  /** The files and links to make in the job's folder, by relative path. */
  readonly files: Readonly<Record<string, string | { readonly linkTo: string }>>;
  /** The server's workspace. */
  readonly root: string;
  /** The path under which the server is shown the script. */
  readonly virtualFile: string;
  /** Maps other files and folders that the server sees to the user's paths for them. */
  readonly realPaths: Readonly<Record<string, string>>;
  readonly languageId: string;
  readonly initializationOptions: unknown;
  /** The answers to `workspace/configuration`, by section. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The request that gives the text behind a URI that is not a file, such as a class in a jar. */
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

/** The configuration of a backend that we implement ourselves. */
export interface BuiltInConfig {
  readonly kind: 'own';
  readonly program: string;
  readonly settings: unknown;
  /** The requests that the backend answers. If this is absent, all features are announced. */
  readonly features?: readonly Feature[];
  open(uri: string, listener: BackendListener): Backend;
}

/** Answers an editor's requests for one open script. */
export interface Backend {
  show(text: string, version: number): void;
  /** Takes and returns the protocol's own messages. Returns null for a method that the backend does not know. */
  ask(method: string, params: unknown, cancellation: CancellationToken): Promise<unknown>;
  /** Checks the script again, because other files may have changed. */
  recheck(): void;
  /** Whether the other files that the backend has read itself are unchanged. */
  isCurrent(): boolean;
  /** Ends the backend's processes. */
  close(): Promise<void>;
}

export interface BackendListener {
  /** Takes the result of a check: diagnostics, or a compiler's output. */
  found(errors: Diagnostic[] | string): void;
  /** The backend has ended without being closed. `hadStarted` is false if it never answered. */
  died(lastOutput: string, hadStarted: boolean): void;
}

/**
 * Returns the result of `find` if the cache holds everything that `find` needs, and otherwise `missing`. Nothing is
 * built.
 */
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

/** Turns a shebang line into a `//` comment of the same length. Rust's `#![...]` is not a shebang line. */
export function maskShebang(text: string): string {
  return text.replace(/^(\uFEFF?)#!(?!\[)/, '$1//');
}
