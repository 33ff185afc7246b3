import type { Diagnostic } from 'vscode-languageserver-protocol';
import { diagnosticOf, type EditedText } from '../../../edited-text.ts';
import type { Pair } from '../../toolkit/exchange.ts';
import { type Row, rowsOf, spanOf } from './rows.ts';

const MISSING = /symbol: +\w+ ([^\s(<]+)|package ([^\s.]+) does not exist/;
/** After one of these the parser has lost its way. */
const SYNTAX_ERROR = /\.(expected\d?|illegal\.(start|char|line)|not\.stmt|premature\.eof|unclosed|.*without\.)/;
const NOTES: Readonly<Record<string, string>> = {
  unused: '\nThe script still runs, because no statement uses this declaration.',
  'goes-live': '; unless the script makes it, it fails here. The rest is not checked',
};

/** What JShell has found, with one error for each mistake. */
export function diagnosticsOf(answer: readonly Pair[], script: EditedText): Diagnostic[] {
  const all = rowsOf(answer, 'problem');
  const causes = all.filter((problem) => !all.some((other) => follows(problem, other)));
  // Declarations may wait for each other in a circle.
  const shown = (causes.length > 0 ? causes : all).filter(
    (problem, index, problems) => !problems.slice(0, index).some((earlier) => repeats(problem, earlier)),
  );
  return shown.map(({ problem = '', at, message = '' }) =>
    diagnosticOf({ ...spanOf(at), isError: problem === 'error', message: message + (NOTES[problem] ?? '') }, script),
  );
}

/** A name is missing only because its declaration has an error. */
function follows(problem: Row, other: Row): boolean {
  const name = missingNameIn(problem);
  return (
    name !== undefined &&
    other.snippet !== problem.snippet &&
    (other.problem === 'error' || problem.problem !== 'error') &&
    (other.declares ?? '').split(' ').includes(name)
  );
}

function repeats(problem: Row, earlier: Row): boolean {
  if (problem.snippet !== earlier.snippet) return false;
  const name = missingNameIn(problem);
  const isSameName = name !== undefined && name === missingNameIn(earlier);
  return isSameName || problem.at === earlier.at || SYNTAX_ERROR.test(earlier.code ?? '');
}

function missingNameIn({ message = '' }: Row): string | undefined {
  return MISSING.exec(message)?.slice(1).find(Boolean);
}
