// Three programs in each interpreted language, without their line 1, and the stock command that runs one.

/**
 * @typedef {object} Programs
 * @property {(path: string) => string[]} stock
 * @property {string} hello
 * @property {string} functions 300 small definitions, each of which is used.
 * @property {string} heavy About half a second of work.
 */

/** @param {(index: number) => string} line @returns {string} */
function times300(line) {
  return Array.from({ length: 300 }, (_, index) => line(index)).join('\n');
}

/** @type {Record<string, Programs>} */
export const PROGRAMS = {
  guile: {
    stock: (path) => ['guile', '-s', path],
    hello: '(display "hello\\n")',
    functions: times300((n) => `(define (f${n} x) (if (> x ${n}) (* x 2) (+ x ${n})))\n(display (f${n} 7))`),
    heavy: '(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))\n(display (fib 36))',
  },
  sbcl: {
    stock: (path) => ['sbcl', '--script', path],
    hello: '(write-line "hello")',
    functions: times300((n) => `(defun f${n} (x) (if (> x ${n}) (* x 2) (+ x ${n})))\n(princ (f${n} 7))`),
    heavy: '(defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))\n(princ (fib 38))',
  },
  lua: {
    stock: (path) => ['lua', path],
    hello: 'print("hello")',
    functions: times300((n) => `function f${n}(x) return x > ${n} and x * 2 or x + ${n} end\nio.write(f${n}(7))`),
    heavy: 'local function fib(n) return n < 2 and n or fib(n - 1) + fib(n - 2) end\nprint(fib(34))',
  },
  gforth: {
    stock: (path) => ['gforth', path, '-e', 'bye'],
    hello: '.( hello) cr',
    functions: times300((n) => `: f${n} dup ${n} > if 2* else ${n} + then ;\n7 f${n} .`),
    heavy: ': fib dup 2 < if exit then dup 1- recurse swap 2 - recurse + ;\n36 fib .',
  },
  poly: {
    stock: (path) => ['poly', '--script', path],
    hello: 'print "hello\\n";',
    functions: times300((n) => `fun f${n} x = if x > ${n} then x * 2 else x + ${n};\nprint (Int.toString (f${n} 7));`),
    heavy: 'fun fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);\nprint (Int.toString (fib 40));',
  },
  ocaml: {
    stock: (path) => ['ocaml', path],
    hello: 'let () = print_endline "hello"',
    functions: times300((n) => `let f${n} x = if x > ${n} then x * 2 else x + ${n}\nlet () = print_int (f${n} 7)`),
    heavy: 'let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nlet () = print_int (fib 36)',
  },
  swipl: {
    stock: (path) => ['swipl', '-f', 'none', '-g', 'halt', path],
    hello: ':- writeln(hello).',
    functions: times300((n) => `f${n}(X, Y) :- (X > ${n} -> Y is X * 2 ; Y is X + ${n}).\n:- f${n}(7, Y), write(Y).`),
    heavy: `fib(N, N) :- N < 2, !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, G), fib(B, H), F is G + H.
:- fib(29, F), write(F).`,
  },
  escript: {
    stock: (path) => ['escript', path],
    hello: 'main(_) -> io:put_chars("hello\\n").',
    functions: `${times300((n) => `f${n}(X) when X > ${n} -> X * 2; f${n}(X) -> X + ${n}.`)}
main(_) -> io:write([${times300((n) => `f${n}(7),`)} 0]).`,
    heavy: '-mode(compile).\nfib(N) when N < 2 -> N; fib(N) -> fib(N - 1) + fib(N - 2).\nmain(_) -> io:write(fib(38)).',
  },
  sqlite3: {
    stock: (path) => ['sqlite3', ':memory:', `.read ${path}`],
    hello: "select 'hello';",
    functions: times300((n) => `create view f${n} as select iif(7 > ${n}, 14, 7 + ${n});\nselect * from f${n};`),
    heavy: 'with recursive n(i) as (select 1 union all select i + 1 from n where i < 2000000) select sum(i) from n;',
  },
  m4: {
    stock: (path) => ['m4', path],
    hello: 'hello',
    functions: times300((n) => `define(\`f${n}', \`eval($1 + ${n})')f${n}(7)`),
    heavy: "define(`fib', `ifelse(eval($1 < 2), 1, $1, `eval(fib(decr($1)) + fib(eval($1 - 2)))')')fib(24)",
  },
};
