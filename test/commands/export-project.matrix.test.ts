import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { publish } from '../support/maven.ts';
import { findJdks } from '../support/programs.ts';
import { expectFailure, sharingSandboxFor } from '../support/sandbox.ts';
import { expectSameAsRun, exportProject } from './export-project.ts';

describe('the stock tool builds', () => {
  test('a Go script, with its embedded files, local packages and locked modules', async (context) => {
    const box = sharingSandboxFor(context, 'go');
    box.write('é/data.txt', 'text');
    box.write('é/bin/program', '\x7fELF');
    box.write('é/lib/go.mod', 'module example.com/lib\n');
    box.write('é/lib/lib.go', 'package lib\n\nconst N = 3\n');
    box.write('é/own/own.go', 'package own\n\nimport _ "embed"\n\n//go:embed b*\nvar Text string\n');
    box.write('é/own/bin', '\x7fELF own');
    box.write('é/other.go', 'package main\n\nfunc main() {}\n');
    const script = box.script(
      'é/tool',
      'go',
      `//go:build ignore && go1.21

// go.mod >>>
// module tool
// require github.com/google/uuid v1.5.0
// require example.com/lib v0.0.0
// replace example.com/lib => ./lib
// <<< go.mod
package main

import (
	_ "embed"
	"fmt"
	"os"

	"example.com/lib"
	"github.com/google/uuid"
	"tool/own"
)

//go:embed data.txt
var data string

//go:embed bin/*
var program string

func main() {
	var first *int
	for n := 0; n < 2; n++ { if first == nil { first = &n } }
	fmt.Println(*first, os.Args[1:], data, program, own.Text, uuid.Nil); os.Exit(lib.N)
}`,
    );
    expect((await box.run(['shebang-run', 'lock', script])).status).toBe(0);
    box.write('go.work', 'go 1.21\n');
    await expectSameAsRun(box, script);
    expect(box.read('out put/go.sum')).toContain('github.com/google/uuid v1.5.0 h1:');
    expect(box.read('out put/main.go')).toMatch(/^\/\/go:build go1\.21\n/);
    rmSync(box.path('out put'), { recursive: true });
    rmSync(box.path('go.work'));
    const greedy = box.script('greedy', 'go', 'package main\n//go:embed *.md\nvar text string');
    expectFailure(await exportProject(box, greedy), 125, /would embed the project's README\.md/);
  });

  const ARGUMENTS = 'std::env::args().skip(1).collect::<Vec<_>>()';
  test.for([
    [
      'with a module and options',
      `// shebang-run: --cfg on -C lto\nmod helper;\nfn main() { println!("{:?}{}{}", ${ARGUMENTS}, cfg!(on), helper::TEXT); }`,
    ],
    ['with no main', `// cargo-deps: itoa="=1.0.10"\nprintln!("{:?}{}", ${ARGUMENTS}, itoa::Buffer::new().format(1));`],
    [
      'with a local crate, and overflow checks',
      `---\n[dependencies]\nlocal = { path = "local" }\n---\nfn main() { println!("{:?}", ${ARGUMENTS}); local::next(255); }`,
    ],
    [
      'in its own crate',
      `---\n[dependencies]\nhere = { path = "." }\n---\nfn main() { println!("{:?}{}", ${ARGUMENTS}, here::N); }`,
    ],
  ])('a Rust script %s', async ([, body], context) => {
    const box = sharingSandboxFor(context, 'cargo');
    box.write('é/helper.rs', 'pub const TEXT: &str = include_str!("data.txt");');
    box.write('é/data.txt', 'text');
    box.write('é/local/Cargo.toml', '[package]\nname = "local"\nversion = "0.1.0"\nedition = "2021"\n');
    box.write('é/local/src/lib.rs', 'pub fn next(n: u8) -> u8 { n + 1 }');
    if (body.includes('here::'))
      box.write(
        'é/Cargo.toml',
        '[package]\nname = "here"\nversion = "0.1.0"\nedition = "2021"\n[[bench]]\nname = "b"\n',
      );
    box.write('é/benches/b.rs', '');
    box.write('é/src/lib.rs', 'pub const N: u8 = 1;');
    // The project is written below this workspace.
    box.write('Cargo.toml', '[workspace]\nexclude = ["é"]\n');
    await expectSameAsRun(box, box.script('é/tool', 'rust', body));
  });

  test('a crate whose build script may read any file, with a note on its secrets', async (context) => {
    const box = sharingSandboxFor(context, 'cargo');
    box.write('é/local/Cargo.toml', '[package]\nname = "local"\nversion = "0.1.0"\nedition = "2021"\n');
    box.write('é/local/src/lib.rs', '');
    box.write('é/local/build.rs', 'fn main() { std::fs::read(".env").unwrap(); }');
    box.write('é/local/.env', '');
    const body = `---\n[dependencies]\nlocal = { path = "local" }\n---\nfn main() { println!("{:?}", ${ARGUMENTS}); }`;
    expect(await expectSameAsRun(box, box.script('é/tool', 'rust', body))).toContain('a copy of local/.env, which');
  });

  test('a script for cargo, with the features and variables of its line 1', async (context) => {
    const box = sharingSandboxFor(context, 'cargo');
    const source = `#!/usr/bin/env -S WORD=set cargo -Zscript --no-default-features -F b
---
[features]
default = ["a"]
a = []
b = []
---
fn main() {
    let set = (option_env!("WORD"), std::env::var("CARGO_PKG_NAME"));
    println!("{:?}{set:?}{}{}", ${ARGUMENTS}, cfg!(feature = "a"), cfg!(feature = "b"));
}`;
    const sysroot = await box.output(['rustc', '--print', 'sysroot']);
    box.write('é/rust-toolchain.toml', `[toolchain]\npath = "${sysroot.trim()}"`);
    await expectSameAsRun(box, box.write('é/scripts/tool', source), ['shebang-run']);
    expect((await box.bash('find . -name rust-toolchain.toml')).stdout).toBe('./out put/rust-toolchain.toml\n');
  });

  test('a Java script, with its libraries, neighbours, resources and options', async (context) => {
    const box = sharingSandboxFor(context, 'javac', 'mvn');
    box.write('é/util/Helper.java', 'package util;\npublic class Helper { public static int n = 3; }');
    for (const name of ['data.txt', '.gitignore', 'logback.xml', 'other.csv']) box.write(`é/${name}`, 'text');
    box.write('é/lombok.config', 'lombok.toString.includeFieldNames = false');
    publish(box, 'project-snapshot:1.0-20250102.030405-6');
    const script = box.script(
      'é/tool',
      'java',
      `// shebang-run: '-Dkey=a b'
//REPOS central,mine=${box.path('private')}
//DEPS junit:junit:4.13.2 org.projectlombok:lombok:1.18.42 test:project-snapshot:1.0-20250102.030405-6
//FILES data.txt .gitignore
@lombok.ToString public class Report {
    int x = 1;
    public static void main(String[] args) throws Exception {
        var data = new String(Report.class.getResourceAsStream("/data.txt").readAllBytes());
        System.out.println(String.join(",", args) + data + System.getProperty("key") + org.hamcrest.CoreMatchers.is(1));
        for (var name : "id .gitignore logback.xml".split(" ")) System.out.println(ClassLoader.getSystemResource(name) != null);
        System.out.println(new Report());
        System.exit(util.Helper.n);
    }
}`,
    );
    expect(await expectSameAsRun(box, script)).toContain('the project cannot: other.csv. Name any');
    expect(box.read('out put/pom.xml')).toMatch(/hamcrest-core<\/artifactId>\s*<version>1\.3</);
  });

  const jdk = findJdks().find(({ release }) => release >= 25);
  test.runIf(jdk)('a compact source file whose name is none for a class', async (context) => {
    const box = sharingSandboxFor(context, 'mvn');
    box.env.JAVA_HOME = jdk.home;
    const { stderr } = await exportProject(box, box.script('my-tool', 'java', 'void main() {}'));
    expect(stderr).toMatch(/^Wrote .*\n$/);
  });

  test('a jshell script, as one class', async (context) => {
    const box = sharingSandboxFor(context, 'jshell', 'mvn');
    box.write('é/helpers.jsh', 'String joined() { return String.join(",", args) + later; }');
    const script = box.script(
      'é/my-report',
      'jshell',
      `//DEPS org.hamcrest:hamcrest-core:1.3
/open helpers.jsh
import org.hamcrest.CoreMatchers
// A point.
//TODO a third axis
record Point(int x, int y) {}
int later = Math.max(1, 2), sizes[] = {3, 4}, unset;
int sum = Stream.of(1).reduce(2, (last, next) -> last + next), last = 9;
var points = new ArrayList<Point>() // no semicolon
points.add(new Point(later++, sizes[1]))
var block = """
  a
    b""";
for (var point : points) { System.out.println(point + block + unset + sum + last); }
Runnable show = () -> { System.out.println(joined() + CoreMatchers.is(later)); }
show.run()
new Thread(() -> { while (true) Thread.yield(); }).start();
later = 5
if (args.length > 0) throw new Error();
/exit later`,
    );
    await expectSameAsRun(box, script);
    expect((await box.run(['java', '-jar', 'out put/target/my-report.jar'])).status).toBe(5);
    expect(box.read('out put/src/main/java/MyReport.java')).toContain(
      '    // A point.\n    //TODO a third axis\n    static record Point',
    );
    expect(box.read('out put/src/main/java/MyReport.java')).not.toContain('//DEPS');
    rmSync(box.path('out put'), { recursive: true });
    const again = box.script('again', 'jshell', 'var n = 1;\nvar n = "";');
    expectFailure(await exportProject(box, again), 125, /again:3 declares n again/);
    const hides = box.script('hides', 'jshell', 'import static java.lang.Math.*;\nabs(1);\nvoid abs(int n) {}');
    expectFailure(await exportProject(box, hides), 125, /hides:4 declares abs, which means something else at .*:3/);
  });
});
