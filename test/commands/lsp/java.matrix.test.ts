import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { attempt } from '../../../src/system/files.ts';
import { needLinux } from '../../support/linux.ts';
import { findJdks, skip } from '../../support/programs.ts';
import { connect, PATIENTLY, serverSandbox } from './client.ts';

const SCRIPT = `// shebang-run: -Dé=1
//DEPS org.hamcrest:hamcrest-core:1.3
public class Report {
    public static void main(String[] args) {
        System.out.println("😀é" + org.hamcrest.CoreMatchers.equalTo(Helper.twice(1)));
    }
}`;

/** jdtls would download a list as it starts. A JVM with its variables must have no way to find a host. */
async function expectNoNetwork(box) {
  needLinux('/proc');
  const read = (pid, file) => readFileSync(`/proc/${pid}/${file}`, 'utf8').split('\0').slice(0, -1);
  const server = box.processes().find((pid) => attempt(() => read(pid, 'cmdline').includes('-data')));
  const variables = read(server, 'environ');
  expect(variables.filter((variable) => /^\w+_proxy=/i.test(variable))).toEqual([]);
  const lookUp =
    'class A { public static void main(String[] a) throws Exception { java.net.InetAddress.getByName("a.invalid"); } }';
  const { stderr } = await box.run(['env', '-i', ...variables, 'java', box.write('A.java', lookUp)]);
  expect(stderr).toMatch(/UnknownHostException: .* in hosts file/);
}

test('jdtls sees a Java script with its libraries and neighbours', async (context) => {
  const box = serverSandbox(context, 'jdtls', 'javac', 'mvn');
  if (findJdks().at(-1).release < 21) skip(context, 'jdtls needs JDK 21');
  const helper = box.write('é 😀/Helper.java', 'class Helper {\n    static int twice(int n) { return 2 * n; }\n}\n');
  box.write('é 😀/Unrelated.java', 'class Report { broken');
  const path = box.script('é 😀/report', 'java', SCRIPT);
  await box.output([path]);
  const client = await connect(box);
  const file = client.open(path);
  file.replace('twice(1)', 'twice("1")');
  await file.hasErrors(/^6: .*twice\(int\)/);
  await expectNoNetwork(box);
  await file.defines('equal|To', /CoreMatchers\.java$/, /^equalTo\(/);
  file.replace('twice("1")', 'twice(1)');
  await file.hasErrors();
  await file.defines('tw|ice', helper, /^twice\(int/);
  expect(await file.completions('CoreMatchers.|equalTo')).toContain('anything');
  const references = await file.ask('references', 'tw|ice', { context: { includeDeclaration: false } });
  expect(references).toMatchObject([{ uri: file.uri, range: { start: file.positionOf('|twice') } }]);
  expect(JSON.stringify(await file.ask('hover', 'tw|ice'))).not.toContain(box.cache);

  file.replace('System.out', 'new ArrayDeque<String>(); System.out');
  await file.hasErrors(/^6: ArrayDeque/);
  const [error] = file.published().filter(({ severity }) => severity === 1);
  const actions = await file.ask('codeAction', '|ArrayDeque', {
    range: error.range,
    context: { diagnostics: [error] },
  });
  file.apply(actions.find(({ title }) => title.includes("Import 'ArrayDeque'")).edit.changes[file.uri]);
  await file.hasErrors();
  expect(file.text).toMatch(/^#!\/usr\/bin\/env shebang-run java\n\/\/ shebang-run: -Dé=1\n/);
  expect(file.text).toMatch(/^\/\/DEPS org/m);

  file.replace('hamcrest-core:1.3', 'hamcrest-core:1.3 org.hamcrest:hamcrest-library:1.3');
  file.replace('CoreMatchers.equalTo', 'Matchers.greaterThan');
  file.save();
  await file.defines('greater|Than', /\/Matchers\.java$/, /^greaterThan\(/);
  await expect.poll(() => file.said(1), PATIENTLY).toEqual([]);
  await client.quit();
  expect(readdirSync(box.path('é 😀'))).toEqual(['Helper.java', 'Unrelated.java', 'report']);
});
