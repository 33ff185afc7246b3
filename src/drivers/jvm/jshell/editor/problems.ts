import type { Diagnostic } from 'vscode-languageserver-protocol';
import { diagnosticOf, type EditedText } from '../../../tooling/edited-text.ts';
import type { Pair } from '../../toolkit/exchange.ts';
import { type Row, rowsOf, spanOf } from './rows.ts';

const NOTES: Readonly<Partial<Record<Required<Row>['problem'], string>>> = {
  UNUSED: '\nThe script still runs, because no statement uses this declaration.',
  LIVE: '; unless the script makes it, it fails here. The rest is not checked',
};

export function diagnosticsOf(answer: readonly Pair[], script: EditedText): Diagnostic[] {
  return rowsOf(answer, 'problem').map(({ problem = 'ERROR', at, message = '' }) =>
    diagnosticOf({ ...spanOf(at), isError: problem === 'ERROR', message: message + (NOTES[problem] ?? '') }, script),
  );
}
