const module = (name, more = '') => `module ${name}\n\ngo 1.19\n${more}`;
const constant = (name, value) => `package ${name}\nconst V = "${value}"\n`;
const IRRELEVANT = [
  [/\/(completed|not-[\w-]+)$/, "gcc would quote a line of the files that cgo's probes pretend to be"],
  [/shebang-run-script\.go$/, 'the overlay decides what this name means'],
];
const HARMLESS = { GOGC: '50', GOOGLE_KEY: 'x', GOPACKAGE: 'main', GOMAXPROCS: '1' };

export const IN_WORKSPACE = {
  needs: ['go', 'cc'],
  script: 'repo/app/s',
  files: {
    'repo/go.work': 'go 1.19\nuse ./app\nuse ./other\n',
    'repo/app/go.mod': module('app', 'require example.com/far v0.0.0\nreplace example.com/far => ../../far\n'),
    'repo/app/s': `#!/usr/bin/env shebang-run go
// shebang-run: \${SCRIPT_DIR}/more.go
package main
// #cgo CFLAGS: -I\${SRCDIR}/first -I\${SRCDIR}/inc
// #include "n.h"
// #include <shadowed.h>
// #ifndef FLAG
// #define FLAG 0
// #endif
import "C"
import ("embed"; "fmt"; "io/fs"; "app/lib"; "app/native"; "other"; "example.com/far")
//go:embed static all:hidden sql/v*.sql
var files embed.FS
var linked = "unset"
func main() {
  fs.WalkDir(files, ".", func(path string, _ fs.DirEntry, _ error) error { text, _ := files.ReadFile(path); fmt.Println(path, string(text)); return nil })
  fmt.Println(C.N, C.SHADOWED, C.FLAG, more, lib.V, lib.Added, lib.Tagged, native.V(), other.V, far.V, linked)
}`,
    'repo/app/more.go': 'package main\nconst more = "v0"',
    'repo/app/n.h': '#define N "v0"',
    'repo/app/inc/shadowed.h': '#define SHADOWED "far"',
    'repo/app/static/css/a.css': 'v0',
    'repo/app/hidden/a': 'a',
    'repo/app/sql/v1.sql': 'one',
    'repo/app/lib/lib.go': `${constant('lib', 'v0')}var Added, Tagged bool`,
    'repo/app/lib/tagged.go': '//go:build never\npackage lib\nfunc init() { Tagged = true }',
    'repo/app/native/native.go':
      'package native\n// const char *word(void);\nimport "C"\nfunc V() string { return C.GoString(C.word()) }',
    'repo/app/native/v.c': '#include "inc/v.h"\nconst char *word(void) { return V; }',
    'repo/app/native/inc/v.h': '#define V "v0"',
    'repo/other/go.mod': module('other'),
    'repo/other/other.go': constant('other', 'v0'),
    'far/go.mod': module('example.com/far'),
    'far/far.go': constant('far', 'first'),
    'second/go.mod': module('example.com/far'),
    'second/far.go': constant('far', 'second'),
  },
  additions: {
    'repo/app/static/css/b.css': 'b',
    'repo/app/hidden/deep/.b': 'b',
    'repo/app/sql/v2.sql': 'two',
    'repo/app/first/shadowed.h': '#define SHADOWED "near"',
    'repo/app/lib/added.go': 'package lib\nfunc init() { Added = true }',
    'repo/app/lib/tagged.go': 'package lib\nfunc init() { Tagged = true }',
    'repo/go.work': 'go 1.19\nuse ./app\nuse ./other\nreplace example.com/far => ../second\n',
  },
  variables: { GOFLAGS: '-ldflags=-X=main.linked=set', CGO_CPPFLAGS: '-DFLAG=1' },
  harmless: {
    files: ['repo/app/run.log', 'repo/app/lib/README', 'repo/app/lib/lib_test.go', 'repo/app/sql/notes'],
    variables: HARMLESS,
  },
  irrelevant: IRRELEVANT,
};

export const WITH_OWN_MODULE = {
  needs: ['go'],
  script: 'app/s',
  env: { GOENV: 'ROOT/settings/go' },
  files: {
    'app/s': `#!/usr/bin/env shebang-run go
// go.mod >>>
// :module mine
// :replace mylib => ./mylib
// :replace example.com/later => ../later
// <<< go.mod

package main
import ("fmt"; "mine/sub"; "mylib")
var linked = "unset"
func main() { fmt.Println(sub.V, mylib.V, mylib.More, linked) }`,
    'app/sub/sub.go': constant('sub', 'v0'),
    'app/mylib/go.mod': module('mylib'),
    'app/mylib/lib.go': `${constant('mylib', 'v0')}var More string`,
    'later/go.mod': module('example.com/later'),
    'later/later.go': constant('later', 'later'),
  },
  additions: {
    'app/mylib/local.go': 'package mylib\nimport "example.com/later"\nfunc init() { More += later.V }',
    'app/mylib/remote.go': 'package mylib\nimport "github.com/google/uuid"\nfunc init() { More += uuid.Nil.String() }',
    'settings/go': 'GOFLAGS=-ldflags=-X=main.linked=set',
  },
  harmless: { files: ['app/run.log'], variables: HARMLESS },
  irrelevant: IRRELEVANT,
};
