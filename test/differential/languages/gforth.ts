import { expect } from 'vitest';

const r = String.raw;
/** Gforth writes its buffer again if the signal comes before a flush has returned, so a child says READY. */
const WAIT = ': wait s" echo READY" w/o open-pipe throw drop begin 10 ms again ;';

export default {
  needs: ['gforth'],
  file: 'script.fs',
  stock: (path) => ['gforth', path],
  stockFirstLine: '\\',
  differences: {
    end: 'The end of the file acts as `bye`. Remaining arguments are not loaded as files, and stdin is not interpreted.',
    interrupt: 'An uncaught Ctrl-C gives status 130, and a broken pipe 141.',
    newline: 'An uncaught error adds no line break to stdout.',
    path: "The script's folder is last in `fpath`.",
    name: "`0 arg` is the script's name.",
  },
  programs: {
    arguments: {
      code: ': all begin next-arg dup while type cr repeat 2drop ; argc ? 2 arg type all argc ? bye',
      args: ['a b', '+', 'é'],
    },
    'its name': { code: '0 arg s" script.fs" search nip nip . bye', differs: { because: 'name', stdout: '-1 ' } },
    'the end of the file': {
      code: '.( done)',
      args: ['other.fs'],
      files: { 'other.fs': '.( other) bye' },
      differs: { because: 'end', stdout: 'done' },
    },
    'a redefinition is noted': { code: ': a 1 ; : a 2 ; a . bye', complains: /redefined a/ },
    'require, include and their places': {
      code: 'require lib/a.fs require lib/a.fs include lib/b.fs sourcefilename type sourceline# . bye',
      files: { 'lib/a.fs': '.( a) require ./b.fs', 'lib/b.fs': '.( b) sourceline# .' },
    },
    'it is already included': { code: '.( once) sourcefilename required bye', prints: 'once' },
    'a file beside it, from a folder below': {
      file: 'bin/script.fs',
      code: '.( a) require lib/a.fs bye',
      files: { 'bin/lib/a.fs': 'require top-of-script.fs', 'bin/top-of-script.fs': '.( top)' },
      status: 1,
      differs: { because: 'path', stdout: 'atop', status: 0 },
    },
    'vocabularies and the search order': {
      code: 'vocabulary mine also mine definitions : word-of-mine 1 . ; word-of-mine order previous only forth order bye',
    },
    'it reads its own text': {
      code: ': next-line refill drop source type source nip >in ! ; next-line\nany text\n0 [if]\nskipped\n[then] sourceline# . bye',
    },
    'catch and throw': {
      code: `: a -28 throw ; : b true abort" no" ; : c 0 @ ; : d s" nope.fs" included ;
' a catch . ' b catch . ' c catch . ' d catch 0<> . depth . bye`,
    },
    'an uncaught abort runs the cleanup': {
      code: ': f try true abort" boom" 0 iferror then endtry ." cleanup" throw ;\nf',
      status: 1,
      differs: { because: 'newline', stdout: 'cleanup' },
      complains: /script\.fs:3.*boom/,
    },
    'an error in an included file': {
      code: '.( before) include bad.fs',
      files: { 'bad.fs': '\nno-such-word' },
      status: 1,
      differs: { because: 'newline', stdout: 'before' },
      complains: /script\.fs:2.*bad\.fs:2/s,
    },
    'a status of its own': { code: '.( unflushed) 3 (bye)', status: 3 },
    'hex at the end, and a marker': { code: 'marker forget-it : a ; forget-it [defined] a . hex ff . bye' },
    'it catches Ctrl-C': {
      code: `${WAIT} ' wait catch . bye`,
      signal: 'SIGINT',
      prints: 'READY\n-28 ',
    },
    'an uncaught Ctrl-C': {
      code: `${WAIT} wait`,
      signal: 'SIGINT',
      status: expect.toBeOneOf([1, 130]),
      differs: { because: 'interrupt', status: 130, stdout: 'READY\n' },
    },
    'child processes': {
      code: r`s" exit 3" system $? 0<> .
s" echo child" r/o open-pipe throw value pipe  pad 80 pipe read-line throw drop pad swap type
s" true" w/o open-pipe throw to pipe  : flood begin s" x" pipe write-line throw again ;  ' flood catch . bye`,
    },
    stdin: { code: 'pad 80 stdin read-line throw drop pad swap type stdin key-file emit bye', input: 'line\nx' },
    'quit interprets stdin': { code: 'quit', input: '1 2 + . bye\n', prints: /3/ },
    'what a script can see': {
      code: `depth . fdepth . base ? warnings ? state ? script? . order cr
[undefined] >link [if] : >link ; [then]
: shadowed? ( nt -- flag ) dup name>string find-name <> ;
: visible ( -- count ) 0 forth-wordlist wordlist-id @ begin dup while dup shadowed? 0= if swap 1+ swap then >link @ repeat drop ;
visible . bye`,
    },
  },
};
