import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Catalog } from '../../profile/catalog.ts';
import { caught, errorReason, Failure } from '../../system/failure.ts';
import { readHead } from '../../system/files.ts';
import { Probe } from '../../system/probe.ts';
import type { Start } from '../../system/start.ts';
import { counted, paint, print, printJson, say } from '../output.ts';
import type { Finding, Surroundings } from './finding.ts';
import { inspect, isMeantForUs } from './inspect.ts';
import { mend } from './mend.ts';

const SKIPPED_FOLDERS: readonly string[] = ['.git', '.hg', '.svn', 'node_modules'];
const HEAD_BYTES = 8192;

interface Reported extends Pick<Finding, 'line' | 'code' | 'message'> {
  readonly file: string;
  readonly fixable: boolean;
  readonly fixed: boolean;
}

/** Returns whether no finding is left. */
export function check(paths: readonly string[], options: { fix: boolean; json: boolean }, start: Start): boolean {
  const probe = new Probe(start);
  const surroundings = { probe, catalog: new Catalog(probe) };
  const files = [...new Set(paths.flatMap(filesToCheck))];
  const findings = files.flatMap((file) => checkFile(file, options.fix, surroundings));
  const left = findings.filter(({ fixed }) => !fixed);
  if (options.json) {
    printJson({ files: files.length, findings });
  } else {
    print(
      ...findings.map(
        ({ file, line, message, fixed }) =>
          `${paint('bold', `${file}:${line}:`)} ${fixed ? `${paint('green', 'fixed:')} ` : ''}${message}`,
      ),
    );
    const fixable = left.filter((finding) => finding.fixable).length;
    const hint = fixable > 0 ? `; --fix mends ${fixable}` : '';
    say(
      `${counted(files.length, 'script')} checked, ${counted(left.length, 'finding')}${options.fix ? ' left' : ''}${hint}.`,
    );
  }
  return left.length === 0;
}

function checkFile(file: string, shouldFix: boolean, surroundings: Surroundings): Reported[] {
  const report = ({ line, code, message, fix }: Finding, fixed: boolean): Reported => ({
    file,
    line,
    code,
    message,
    fixable: fix !== undefined,
    fixed,
  });
  const { findings, mended } = inspect(file, surroundings);
  if (!shouldFix || !findings.some(({ fix }) => fix)) return findings.map((finding) => report(finding, false));
  const failure = caught(() => mend(file, mended));
  const unwritable = failure ? [report({ line: 1, code: 'unwritable', message: failure.message }, false)] : [];
  return [...findings.map((finding) => report(finding, !failure && finding.fix !== undefined)), ...unwritable];
}

/** A hook may pass every changed file, so a file that is plainly no script of ours is passed over, named or not. */
function filesToCheck(path: string): string[] {
  try {
    if (statSync(path).isDirectory()) return search(path);
    return statSync(path).isFile() && isMeantForUs(readHead(path, HEAD_BYTES)) ? [path] : [];
  } catch (error) {
    throw new Failure(`cannot read ${path}: ${errorReason(error)}`, 'Name scripts, or folders to search.');
  }
}

/** Links are not followed, so a search stays inside its folder and ends. */
function search(directory: string): string[] {
  const entries = readdirSync(directory, { withFileTypes: true }).sort((one, other) =>
    one.name < other.name ? -1 : 1,
  );
  return entries
    .filter((entry) => entry.isFile() || (entry.isDirectory() && !SKIPPED_FOLDERS.includes(entry.name)))
    .flatMap((entry) => {
      const found = caught(() => filesToCheck(join(directory, entry.name)));
      if (found instanceof Failure) say(`shebang-run: ${found.message}`);
      return found instanceof Failure ? [] : found;
    });
}
