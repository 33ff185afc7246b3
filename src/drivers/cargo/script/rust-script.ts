import { basename, extname } from 'node:path';
import type { Script } from '../../../script/read-script.ts';

/**
 * Allows unused doc comments, because the manifest is in a doc comment, and rustc warns about one inside a function.
 */
export const MAIN_OPENING =
  '#[allow(unused_doc_comments)] fn main() -> Result<(), Box<dyn std::error::Error + Sync + Send>> {{';

/** A comment or its opening, a raw string, a string, a character, a brace, or a sign of a main function. */
const TOKEN = /\/\/.*|\/\*|\bb?r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.|[^'\\])'|[{}]|\b(fn\s+main|no_main)\b/g;

/**
 * The texts to try compiling, in order. As under rust-script, a script without a main function becomes the body of
 * main, with its line numbers unchanged. A macro may generate main, so the script is first tried as written. A script
 * that clearly has a main is tried only as written, so that its own errors are shown.
 */
export function candidateSourcesOf(code: string): string[] {
  const withoutShebang = code.replace(/^#!(?!\[).*/, '');
  let depth = 0;
  const tokens = new RegExp(TOKEN);
  for (let found = tokens.exec(withoutShebang); found; found = tokens.exec(withoutShebang)) {
    const [token, , main] = found;
    if (token === '/*') tokens.lastIndex = endOfComment(withoutShebang, found.index);
    else if (token.length === 1) depth += token === '{' ? 1 : -1;
    else if (main && depth === 0) return [code];
  }
  return [code, `${MAIN_OPENING}${withoutShebang}\n} Ok(()) }\n`];
}

/** The offset just past the block comment that starts at `start`. Rust's block comments may be nested. */
export function endOfComment(text: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of text.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark === '/*' ? 1 : -1;
    if (depth === 0) return start + index + mark.length;
  }
  return text.length;
}

/** What rust-script tells a script about itself, as it is compiled and as it runs. */
export function rustScriptVariables(script: Script): Record<string, string> {
  return {
    RUST_SCRIPT_PATH: script.path,
    RUST_SCRIPT_BASE_PATH: script.directory,
    RUST_SCRIPT_SAFE_NAME: stemOf(script),
    RUST_SCRIPT_PKG_NAME: stemOf(script)
      .replace(/[^\w-]/gu, '_')
      .replace(/^\d/, '_$&')
      .toLowerCase(),
  };
}

/** The script's name, changed as needed for cargo to accept it as the name of a package and a program. */
export function packageNameOf(script: Script): string {
  const stem = stemOf(script);
  const name = stem
    .replace(/^[^\p{XID_Start}_]+/u, '')
    .replace(/[^\p{XID_Continue}-]/gu, stem.includes('_') ? '_' : '-');
  // Cargo creates folders with these names beside the program, so the names would clash.
  return /^(build|deps|examples|incremental)$/.test(name) ? `${name}-script` : name || 'package';
}

function stemOf({ path, isStream }: Script): string {
  return isStream ? 'script' : basename(path, extname(path));
}
