import { expect } from 'vitest';

const program = (imports, rest) => `package main\nimport (${imports.map((name) => `"${name}";`).join('')})\n${rest}`;

export default {
  needs: ['go'],
  file: 'tool.go',
  stock: (script) => ['bash', '-c', 'GOOS= GOARCH= go build -o "$0.out" "$0" && exec -a "$0" "$0.out" "$@"', script],
  stockFirstLine: '',
  programs: {
    'knows its file, line and name': {
      code: program(
        ['fmt', 'os', 'runtime'],
        'func main() { _, file, line, _ := runtime.Caller(0); fmt.Println(file, line, os.Args) }',
      ),
      args: ['-h'],
    },
    'runs its deferred calls before a panic ends it': {
      code: program(
        ['fmt'],
        'func init() { fmt.Println("init") }\nfunc main() { defer fmt.Println("deferred"); panic(1) }',
      ),
      status: 2,
    },
    'handles Ctrl-C itself': {
      code: program(
        ['fmt', 'os', 'os/signal'],
        'func main() { got := make(chan os.Signal, 1); signal.Notify(got, os.Interrupt); fmt.Println("READY"); fmt.Println(<-got) }',
      ),
      signal: 'SIGINT',
    },
    'is built for this machine, and sees what the caller builds for': {
      code: program(
        ['fmt', 'os', 'runtime'],
        'func main() { fmt.Println(runtime.GOOS, runtime.GOARCH, os.Getenv("GOOS"), os.Getenv("GOARCH")) }',
      ),
      env: { GOOS: 'windows', GOARCH: '386' },
      prints: expect.stringMatching(/^linux \w+64 windows 386\n$/),
    },
    'calls C, with a header beside it': {
      code: 'package main\n// #include "near.h"\nimport "C"\nimport "fmt"\nfunc main() { fmt.Println(C.N) }',
      files: { 'near.h': '#define N 3' },
      needs: ['cc'],
    },
  },
};
