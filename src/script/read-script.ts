import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Decoded, decode, isBinary } from '../invocation/decode.ts';
import { namesStream } from '../invocation/streams.ts';
import { errorReason, Failure } from '../system/failure.ts';
import type { Probe } from '../system/probe.ts';
import { hideNixLines, type NixLines } from './nix-lines.ts';
import { readStream } from './read-stream.ts';

const MOST_SCRIPT_BYTES = 64 * 1024 * 1024;

export interface Script extends Decoded {
  /** The word that named the script on the command line. */
  readonly name: string;
  /** The path that error messages show: absolute, with links resolved. For a stream, the same as `name`. */
  readonly path: string;
  /** The folder of the script's neighbours. For a stream, the working directory. */
  readonly directory: string;
  /** The script came from stdin or a pipe, so `path` cannot be read again. */
  readonly isStream: boolean;
  /** The `#! nix` lines below line 1. The ones at the top of the script are blank in `bytes`. */
  readonly nixLines?: NixLines;
}

export function readScript(name: string, probe: Probe): Script {
  const script = namesStream(name) ? readFromStream(name, probe) : readFromFile(name, probe);
  return { ...script, ...hideNixLines(script.bytes) };
}

/** A file as an editor holds it, which need not be saved yet. */
export function unsavedScript(name: string, text: string, probe: Probe): Script {
  const path = probe.realPath(name) ?? name;
  const decoded = decode(Buffer.from(text));
  return { ...decoded, ...hideNixLines(decoded.bytes), name, path, directory: dirname(path), isStream: false };
}

function readFromStream(name: string, probe: Probe): Script {
  probe.markUncacheable('the script is no file, so the next run may be fed another');
  const bytes = readBytes(name, () => readStream(name, MOST_SCRIPT_BYTES, probe.context));
  if (bytes.length > MOST_SCRIPT_BYTES) throw tooLarge(name);
  return { ...decodeText(name, bytes), name, path: name, directory: probe.workingDirectory(), isStream: true };
}

function readFromFile(name: string, probe: Probe): Script {
  const stats = probe.watch(name);
  if (stats?.isDirectory()) throw new Failure(`${name} is a directory`, 'Name the script file inside it.');
  if (stats && !stats.isFile()) {
    throw new Failure(`${name} is not a regular file`, 'Name a file or a pipe, or - for standard input.');
  }
  if (stats && stats.size > MOST_SCRIPT_BYTES) throw tooLarge(name);
  const decoded = decodeText(
    name,
    readBytes(name, () => readFileSync(name)),
  );
  const path = probe.realPath(name) ?? probe.absolute(name);
  if (path.includes('\uFFFD') && !probe.isFile(path)) throw nameIsNotText(path);
  return { ...decoded, name, path, directory: dirname(path), isStream: false };
}

function decodeText(name: string, bytes: Buffer): Decoded {
  const decoded = decode(bytes);
  if (!isBinary(decoded.bytes)) return decoded;
  throw new Failure(`${name} is a binary file`, 'Name a source file. If this is one, save it as UTF-8.');
}

function readBytes(name: string, read: () => Buffer): Buffer {
  try {
    return read();
  } catch (error) {
    if (name.includes('\uFFFD')) throw nameIsNotText(name);
    const reason = errorReason(error);
    const advice = reason.includes('permission')
      ? 'A script must be readable: chmod +r it.'
      : 'Check the path. `shebang-run --help` lists the commands.';
    throw new Failure(`cannot read ${name}: ${reason}`, advice);
  }
}

function nameIsNotText(path: string): Failure {
  return new Failure(`the path ${path} is not valid UTF-8`, 'Rename the script or its folder.');
}

function tooLarge(name: string): Failure {
  return new Failure(`${name} is larger than 64 MiB`, 'Move its data to a file beside it.');
}
