import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Decoded, decode, isBinary } from '../invocation/decode.ts';
import { errorReason, Failure } from '../system/failure.ts';
import type { Probe } from '../system/probe.ts';

const MOST_SCRIPT_BYTES = 64 * 1024 * 1024;

export interface Script extends Decoded {
  /** As invoked. */
  readonly name: string;
  /** Absolute, with links resolved. */
  readonly path: string;
  readonly directory: string;
}

export function readScript(name: string, probe: Probe): Script {
  const stats = probe.watch(name);
  if (stats?.isDirectory()) throw new Failure(`${name} is a directory`, 'Name the script file inside it.');
  if (stats && !stats.isFile()) {
    throw new Failure(`${name} is not a regular file`, 'Save the script to a file, and run that.');
  }
  if (stats && stats.size > MOST_SCRIPT_BYTES) {
    throw new Failure(`${name} is larger than 64 MiB`, 'Move its data to a file beside it.');
  }
  const decoded = decode(readBytes(name));
  if (isBinary(decoded.bytes)) {
    throw new Failure(`${name} is a binary file`, 'Name a source file. If this is one, save it as UTF-8.');
  }
  const path = probe.realPath(name) ?? probe.absolute(name);
  if (path.includes('\uFFFD') && !probe.isFile(path)) throw nameIsNotText(path);
  return { ...decoded, name, path, directory: dirname(path) };
}

function readBytes(name: string): Buffer {
  try {
    return readFileSync(name);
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
