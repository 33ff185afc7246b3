import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver-protocol';
import { describeOnEachJdk } from '../../support/jdk.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { connect, PATIENTLY } from './client.ts';

const SCRIPT = `/open helpers.jsh
Files.writeString(Path.of("ran"), "");
record Point(int x, int y) {}
int area(int side) { return side * later(); }
int area(Point corner) { var é = "😀"; int width = corner.x(); return width; }
int later() { return 1; }
var names = new ArrayList<String>();
names.add(greet("😀é") + area(new Point(1, 2)));
var value = "text";
value.length();
var value = 2.5;
// names.
System.out.println(String.join(",", names) + value);`;

const RENAMED = `int total = 0;
void add(int step) { total += step; }
interface Shape { int area(); }
record Square(int side) implements Shape, Runnable { public int area() { return side; } public void run() {} }
import static java.lang.Math.*;
Shape shape = new Square(max(1, 2));
System.out.println("total" + total + shape.area() + shape);
int max(int one, int other) { return one; }`;

const assistants = (box) => box.processes('editor.Analyzer');

describeOnEachJdk('a jshell script in an editor', (jdkTest) => {
  jdkTest('has errors, completion, signatures, hover and definitions, and is not run', async (box) => {
    const helpers = box.write('é 😀/helpers.jsh', '\nString greet(String name) { return name; }\n');
    const path = box.script('é 😀/report', 'jshell', SCRIPT);
    const client = await connect(box);
    const file = client.open(path);
    const other = client.open(
      box.script('other', 'jshell', ''),
      '#!/usr/bin/env shebang-run jshell\r\n\r\nnames.size();\r\n',
    );
    await other.hasErrors(/^3: cannot find symbol\n.*variable names/);

    file.replace('+ area(new', '+ aera(new');
    await file.hasErrors(/^9: cannot find symbol\n.*method aera/);
    expect(file.published()[0].range).toEqual({ start: file.positionOf('|aera'), end: file.positionOf('aera|') });
    file.replace('aera', 'area');
    await file.hasErrors();

    expect(await file.completions('names.ad|d')).toEqual(expect.arrayContaining(['add', 'addAll']));
    expect(await file.completions('corner.|x')).toEqual(expect.arrayContaining(['x', 'y']));
    expect(await file.completions('value.|length')).toContain('toUpperCase');
    expect(await file.completions('// names.|')).toEqual([]);
    const help = await file.ask('signatureHelp', 'join(",", na|mes');
    expect(help).toMatchObject({
      activeParameter: 1,
      signatures: [{ label: expect.stringContaining('String.join(') }, {}],
    });
    expect((await file.ask('hover', 'var na|mes')).contents.value).toContain('ArrayList<String> names');
    expect((await file.ask('hover', 'print|ln')).contents.value).toContain('void PrintStream.println(String');

    await file.defines('gr|eet(', helpers, /^greet\(String/);
    await file.defines('+ |area(new', path, /^area\(Point/);
    await file.defines('* later|()', path, /^later\(\) \{/);
    await file.defines('return wid|th', path, /^width = /);
    await file.defines('corner.|x()', path, /^x, int y/);
    await file.defines('new Po|int', path, /^Point\(int x/);
    await file.defines('va|lue.length', path, /^value = "text"/);
    await file.defines('+ va|lue)', path, /^value = 2\.5/);

    box.write(helpers, 'String greet(String name) { return 1; }');
    await file.hasErrors(/^2: .*helpers\.jsh:1: incompatible types/);
    expect(assistants(box)).toHaveLength(1);
    await client.quit();
    expect(readdirSync(box.path('é 😀'))).toEqual(['helpers.jsh', 'report']);
    expect(existsSync(box.path('ran'))).toBe(false);
  });
});

describeOnEachJdk('writing a jshell script', (jdkTest) => {
  const HEAD = '#!/usr/bin/env shebang-run jshell\n// shebang-run: -R-Xshare:auto\n//JAVA 17+\n';

  jdkTest('is helped by imports, one error for a mistake, references, symbols and renaming', async (box) => {
    const client = await connect(box);
    const file = client.open(box.script('a', 'jshell', ''), HEAD);
    const type = (code) => file.replace(file.text, HEAD + code);
    const marked = () => file.published().map(({ severity, range }) => [severity, file.textOf(range)]);

    type('HttpCli\n');
    const [item] = await file.items('HttpCli|');
    file.apply([item.textEdit, ...item.additionalTextEdits]);
    expect(file.text).toBe(`${HEAD}import java.net.http.HttpClient;\nHttpClient\n`);
    type('HttpClient.newBu\n');
    const [member] = await file.items('newBu|');
    file.apply([member.textEdit, ...member.additionalTextEdits]);
    expect(file.text).toBe(`${HEAD}import java.net.http.HttpClient;\nHttpClient.newBuilder\n`);
    // An editor accepts the first item at Enter, which here only ends the line.
    type('String none = null\nswitch (1) { case 1:\n}');
    expect((await file.completions('null|'))[0]).toBe('null');
    expect(await file.ask('completion', '1:|', { context: { triggerKind: 2, triggerCharacter: ':' } })).toBe(null);
    type('List<String> a;\nLis');
    const lists = (await file.items('\nLis|')).filter(({ label }) => label === 'List');
    expect(lists.map(({ textEdit, additionalTextEdits }) => [textEdit.newText, additionalTextEdits])).toEqual([
      ['List', undefined],
      ['java.awt.List', undefined],
    ]);
    type('void early() { System.out.println(late\n}\nint later(int times) { return times; }');
    expect((await file.items('(late|'))[0]).toMatchObject({
      label: 'later(int times)',
      detail: 'int later(int times)',
    });
    type('var names = List.of("a");\nvoid show() { names.forEach(name -> name.toUpp\n}');
    expect(await file.completions('toUpp|')).toContain('toUpperCase');
    const labelsAt = async (place) => (await file.items(place)).map(({ label }) => label).sort();
    type('record P(int size) { int twice() { return this.siz; } }\nnew P(1).siz');
    expect([await labelsAt('this.siz|'), await labelsAt(').siz|')]).toEqual([['size', 'size()'], ['size()']]);

    type('/reset\nHttpClient client = HttpClient.newHttpClient();\nvar version = client.version();\nversion.name();');
    await file.hasErrors(/^5: cannot find symbol\n.*HttpClient/);
    const [{ range }] = file.published();
    const [fix] = await file.ask('codeAction', '|HttpClient', { range, context: { diagnostics: file.published() } });
    file.apply(fix.edit.changes[file.uri]);
    expect(file.text).toContain('/reset\nimport java.net.http.HttpClient;\nHttpClient client');
    await file.hasErrors();

    type('int count = "oops"\nvar more = count + 1;\nmore++;\nvoid show() { prinln(totl); }\nint sum = 1 +* 2 3;');
    await expect.poll(marked, PATIENTLY).toEqual([
      [1, '"oops"'],
      [1, '*'],
      [2, 'totl'],
    ]);
    type('var first = nope()\nfirst.size()');
    file.save();
    // The save's build has started by the first answer, and its errors are published by the second.
    await file.ask('hover', 'var |first');
    await expect.poll(() => box.processes('\0warm\0'), PATIENTLY).toEqual([]);
    await file.ask('hover', 'var |first');
    await file.hasErrors(/nope/);

    type(RENAMED);
    const references = await file.ask('references', 'int to|tal', { context: { includeDeclaration: false } });
    expect(references.map(({ range }) => range.start.line + 1)).toEqual([5, 10]);
    const treeOf = ({ name, children }) => (children?.length ? [name, children.map(treeOf)] : name);
    expect((await file.ask('documentSymbol', '|int')).map(treeOf)).toEqual([
      ...['total', 'add', ['Shape', ['area']], ['Square', ['side', 'area', 'run']], 'shape', 'max'],
    ]);
    const rename = (place, newName) => file.ask('rename', place, { newName });
    for (const [place, newName, reason] of [
      ['int to|tal', 'step', /already means something/],
      ['int to|tal', 'shape', /already means something/],
      ['int to|tal', 'class', /reserved/],
      ['void a|dd', 'wait', /reserved/],
      ['void ru|n', 'go', /overrides a library's method/],
      ['int si|de', 'edge', /may print this name/],
      ['int ma|x', 'most', /something that is imported/],
      ['Sys|tem', 'Other', /does not declare it/],
    ])
      await expect(rename(place, newName), place).rejects.toThrow(reason);
    file.apply((await rename('int to|tal', 'sum')).changes[file.uri]);
    file.apply((await rename('shape.ar|ea', 'size')).changes[file.uri]);
    expect(file.text).toBe(HEAD + RENAMED.replace(/(?<!")total/g, 'sum').replaceAll('area', 'size'));
    for (const [marked, newName, reason] of [
      ['enum C { R|ED; String low() { return name().toLowerCase(); } }', 'ROSE', /may print/],
      ['enum C { R|ED }\nStream.of(C.values()).map(Enum::name).toList()', 'ROSE', /may print/],
      ['class P|et { String kind() { return getClass().getName(); } }', 'Dog', /may print/],
      ['class P { int a|ge; }\nnew Gson().toJson(new P())', 'years', /libraries are not fetched\. Mend/],
      ['class A {}\nclass B extends A { void n() {} }\nclass A { void |k() {} }', 'n', /declared twice/],
      ['int |one() { return 1; }\nimport static java.lang.Math.random;\none()', 'random', /already means/],
    ]) {
      type(marked.replace('|', ''));
      await expect(rename(marked, newName), marked).rejects.toMatchObject({
        code: LSPErrorCodes.RequestFailed,
        message: expect.stringMatching(reason),
      });
    }
    await client.quit();
  });
});

test('opening fetches no library, and a save does, and leaves the next run nothing to compile', async (context) => {
  const box = mavenSandbox(context);
  // The cache is shared, and no other test asks for just these.
  const deps = '//DEPS org.hamcrest:hamcrest-core:1.3 junit:junit:4.13.2 org.hamcrest:hamcrest-library:1.3';
  // The option rules out a class data archive, which takes long to make.
  const head = `// shebang-run: -R-Xshare:auto\n${deps}`;
  const path = box.script('a', 'jshell', `${head}\nimport org.hamcrest.*;\nSystem.out.println(CoreMatchers.is(1));`);
  const client = await connect(box);
  const file = client.open(path);
  await expect.poll(() => file.said(3)).toEqual([expect.stringContaining('save it to fetch them')]);
  expect(await file.completions('System.ou|t')).toEqual(['out']);
  expect(file.said(1)).toEqual([]);

  file.save();
  await expect.poll(() => file.completions('CoreMatchers.|is')).toContain('equalTo');
  await expect.poll(() => file.published()).toEqual([]);
  file.replace('is(1)', 'iz(1)');
  await file.hasErrors(/^5: cannot find symbol/);
  await client.quit();

  const entries = () =>
    readdirSync(`${box.cache}/entries`).filter((name) => {
      const owner = `${box.cache}/entries/${name}/.script`;
      return existsSync(owner) && readFileSync(owner, 'utf8') === path;
    });
  const built = entries();
  expect(await box.output([path])).toBe('is <1>\n');
  expect(entries()).toEqual(built);
});
