import { describeTool } from './compare.ts';

const program = (imports, rest) => `\npackage main\nimport (${imports.map((name) => `"${name}";`).join('')})\n${rest}`;
const printing = (expression, ...imports) => program(['fmt', ...imports], `func main() { fmt.Println(${expression}) }`);
const module = (name, more = '') => `module ${name}\n\ngo 1.19\n${more}`;
const constant = (name) => `package ${name}\nconst N = "${name}"`;
const TAGGED = {
  'go.mod': module('mine'),
  'lib/on.go': '//go:build on\npackage lib\nconst N = "on"',
  'lib/off.go': '//go:build !on\npackage lib\nconst N = "off"',
};

// `go run` gives 1 for any failure, where a script's own status is kept here. So these all end with 0 or 1.
describeTool(
  'go run',
  {
    needs: ['go'],
    firstLine: '///usr/bin/true; exec /usr/bin/env go run "$0" "$@"',
    file: 'tool.go',
    // The shell takes line 1 for a command, so this is how such a script really starts.
    stock: (script) => ['sh', '-c', 'eval "$(head -n 1 "$0" | sed "s/^[^;]*true;//")"', script],
  },
  {
    'gets its arguments': { code: printing('len(os.Args), os.Args[1:]', 'os'), args: ['-h', 'a b', ''] },
    'reads its input': { code: program(['io', 'os'], 'func main() { io.Copy(os.Stdout, os.Stdin) }'), input: 'text' },
    'fails with 1': { code: program(['fmt', 'log'], 'func main() { fmt.Println("before"); log.Fatal() }'), status: 1 },
    'knows its file and line': {
      code: program(
        ['fmt', 'runtime'],
        'func main() { _, file, line, _ := runtime.Caller(0); fmt.Println(file, line) }',
      ),
    },
    'runs in the working directory': { file: 'sub/tool.go', code: printing('os.Getwd()', 'os') },
    'is alone in its package, though other files are beside it': {
      code: printing('1'),
      files: { 'other.go': 'package main\nfunc main() {}' },
    },
    'is built although its constraint says to ignore it': { code: `//go:build ignore\n${printing('1')}` },
    'embeds a file and a folder': {
      code: program(
        ['embed', 'fmt'],
        '//go:embed a.txt\nvar text string\n//go:embed static\nvar files embed.FS\nfunc main() { all, _ := files.ReadDir("static"); fmt.Println(text, len(all)) }',
      ),
      files: { 'a.txt': 'a', 'static/b': '', 'static/_c': '' },
    },
    'uses an internal package of its module': {
      file: 'tools/tool.go',
      code: printing('lib.N', 'mine/internal/lib'),
      files: { 'go.mod': module('mine'), 'internal/lib/lib.go': constant('lib') },
    },
    "has its module's meaning of a loop": {
      code: program(
        ['fmt'],
        'func main() { var all []*int; for i := 0; i < 2; i++ { all = append(all, &i) }; fmt.Println(*all[0]) }',
      ),
      files: { 'go.mod': module('mine') },
    },
    'uses a replaced module whose name has no dot': {
      code: printing('lib.N', 'lib'),
      files: {
        'go.mod': module('mine', 'require lib v0.0.0\nreplace lib => ./l'),
        'l/go.mod': module('lib'),
        'l/l.go': constant('lib'),
      },
    },
    'uses a vendored module': {
      code: printing('lib.N', 'example.com/lib'),
      files: {
        'go.mod': module('mine', 'require example.com/lib v1.0.0'),
        'vendor/modules.txt': '# example.com/lib v1.0.0\n## explicit\nexample.com/lib\n',
        'vendor/example.com/lib/lib.go': constant('lib'),
      },
    },
    'uses the workspace above it': {
      code: printing('lib.N', 'example.com/lib'),
      files: { 'go.work': 'go 1.19\nuse ./l', 'l/go.mod': module('example.com/lib'), 'l/l.go': constant('lib') },
    },
    'takes build tags from line 1': {
      firstLine: '///usr/bin/true; exec /usr/bin/env go run -tags on "$0" "$@"',
      code: printing('lib.N', 'mine/lib'),
      files: TAGGED,
    },
    'takes further sources from line 1': {
      firstLine: '///usr/bin/true; exec /usr/bin/env go run "$(dirname "$0")/a.go" "$0" "${0%/*}/b.go" "$@"',
      file: 'sub/tool.go',
      code: `// shebang-run: -tags on\n${printing('a, b')}`,
      files: { 'sub/a.go': 'package main\nconst a = 1', 'sub/b.go': 'package main\nconst b = 2' },
    },
    'takes build tags from GOFLAGS': {
      code: printing('lib.N', 'mine/lib'),
      files: TAGGED,
      env: { GOFLAGS: '-tags=on' },
    },
    'takes variables from line 1': {
      firstLine: '///usr/bin/true; exec /usr/bin/env GOFLAGS=-tags=on go run "$0" "$@"',
      code: printing('lib.N', 'mine/lib'),
      files: TAGGED,
    },
    'calls a C library that pkg-config finds': {
      code: '\npackage main\n\n/*\n#cgo pkg-config: zlib\n#include <zlib.h>\n*/\nimport "C"\nimport "fmt"\nfunc main() { fmt.Println(C.GoString(C.zlibVersion())) }',
      needs: ['cc', 'pkg-config'],
    },
  },
);
