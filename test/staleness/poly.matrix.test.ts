import { describeStaleness } from './suite.ts';

const value = (name, word = 'v0') => `val ${name} = "${word}";`;
const structure = (name, word = '"v0"') => `structure ${name} = struct val word = ${word} end;`;

describeStaleness('Poly/ML with --main', {
  needs: ['poly'],
  script: 'app/s',
  files: {
    'app/s': `#!/usr/bin/env shebang-run poly
(* shebang-run: --main --use preloaded *)
use "lib/outer"; use "shadowed"; PolyML.use "stock"; PolyML.make "Tax"; PolyML.make "made/Ledger";
val optional = "none"; use "optional.sml" handle IO.Io _ => ();
val text = TextIO.inputAll (TextIO.openIn "ROOT/text");
val bytes = Byte.bytesToString (BinIO.inputAll (BinIO.openIn "../bytes"));
val variable = getOpt (OS.Process.getEnv "WORD", "unset");
val other = getOpt (Posix.ProcEnv.getenv "POSIX_WORD", "unset");
val tested = "none"; if OS.FileSys.access ("tested.sml", []) then use "tested.sml" else ();
fun main () = app print ["v0", other, tested, preloaded, outer, inner, shadowed, stock, Tax.word, Ledger.word, optional, text, bytes, variable]`,
    'app/preloaded.sml': value('preloaded'),
    'app/lib/outer.sml': `use "inner.sml"; ${value('outer')}`,
    'app/lib/inner.sml': value('inner'),
    'app/shadowed.sml': value('shadowed', 'old'),
    'app/stock.sml': value('stock'),
    'app/Tax.sml': structure('Tax', '"v0" ^ Rate.word ^ Band.word'),
    'app/Rate.sml': structure('Rate'),
    'app/Band.sml': structure('Band', '"old"'),
    'app/made/Ledger/ml_bind.ML': structure('Ledger', '"v0" ^ Entry.word'),
    'app/made/Ledger/Entry.ML': structure('Entry'),
    text: 'v0',
    bytes: 'v0',
  },
  additions: {
    'app/shadowed.ML': value('shadowed', 'new'),
    'app/optional.sml': value('optional', 'new'),
    'app/tested.sml': value('tested', 'new'),
    'app/Band.ML': structure('Band', '"new"'),
  },
  variables: { WORD: 'new', POSIX_WORD: 'new' },
  harmless: { files: ['app/run.log', 'app/other.sml'], variables: { OTHER: '1' } },
});
