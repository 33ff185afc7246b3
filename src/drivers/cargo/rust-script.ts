import { basename, extname } from 'node:path';
import type { Script } from '../../script/read-script.ts';

const NAMES_RUST_SCRIPT = /^#!.*\brust-script\b/;
const OPENING = 'fn main() -> Result<(), Box<dyn std::error::Error + Sync + Send>> {{';

export function namesRustScript({ bytes }: Script): boolean {
  return NAMES_RUST_SCRIPT.test(bytes.toString('latin1', 0, 256));
}

/** rust-script takes a script without a main function for the body of one. No line moves. */
export function withMain(code: string): string {
  return /\bfn\s+main\b|no_main/.test(code) ? code : `${OPENING}${code.replace(/^#!(?!\[).*/, '')}\n} Ok(()) }\n`;
}

/** What rust-script tells a script about itself, as it is compiled and as it runs. */
export function rustScriptVariables(script: Script): Record<string, string> {
  return {
    RUST_SCRIPT_PATH: script.path,
    RUST_SCRIPT_BASE_PATH: script.directory,
    RUST_SCRIPT_SAFE_NAME: stemOf(script),
    RUST_SCRIPT_PKG_NAME: packageNameOf(script),
  };
}

/** The script's name, as far as cargo takes it for a package and a program. */
export function packageNameOf(script: Script): string {
  const name = stemOf(script)
    .replace(/[^\w-]/g, '-')
    .replace(/^[\d-]+/, '');
  return /^(build|deps|examples|incremental|test|std|core|alloc|)$/.test(name) ? `${name}${name && '-'}script` : name;
}

function stemOf({ path, isStream }: Script): string {
  return isStream ? 'script' : basename(path, extname(path));
}
