import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { readDirectives, splitList } from '../../../src/drivers/jvm/jbang/directives.ts';
import { parseCoordinate, requireVersions } from '../../../src/drivers/jvm/maven/coordinate.ts';
import { isolateMaven, mavenSandbox, publishLibrary } from '../../support/maven.ts';
import { expectFailure } from '../../support/sandbox.ts';

function read(text) {
  const directives = readDirectives({ text, path: '/s' });
  const dependencies = directives.flatMap((place) =>
    splitList(place.value).map((word) => parseCoordinate(word, place)),
  );
  requireVersions(dependencies);
  return dependencies;
}

test('//DEPS lines are read as JBang users write them', () => {
  const text =
    '#!/x/*\n//DEPS a:b:1, c.d:e-f:[1,2);g:h:2:tests@jar // why\n"""\n//DEPS no\n"""\n/*\n//DEPS no\n*/\n//DEPS i:bom:3@pom i:j';
  expect(read(text).map(({ line, coordinate }) => `${line} ${coordinate}`)).toEqual([
    '2 a:b:1',
    '2 c.d:e-f:[1,2)',
    '2 g:h:2:tests@jar',
    '9 i:bom:3@pom',
    '9 i:j',
  ]);
  expect(read(text)[2]).toMatchObject({ version: '2', classifier: 'tests', type: 'jar' });
  for (const bad of ['a', 'a:b', 'a:b:<x>'])
    expect(() => read(`\n//DEPS ${bad}`)).toThrow(`/s:2: ${bad} is not a Maven coordinate`);
});

test('libraries come with their own dependencies, and a warm run needs no Maven', async (context) => {
  const box = mavenSandbox(context);
  const deps = '//DEPS junit:junit:4.13.2';
  const print = 'System.out.print(org.hamcrest.CoreMatchers.is(1));';
  const scripts = [
    box.script('a', 'jshell', `${deps}\n${print}`),
    box.script('b', 'java', `${deps}\nclass A { public static void main(String[] a) { ${print} } }`),
  ];
  for (const script of scripts) expect(await box.output([script])).toBe('is <1>');
  mkdirSync(box.path('bare'));
  symlinkSync(process.execPath, box.path('bare/node'));
  const withoutMaven = { env: { PATH: `${box.bin}:${box.path('bare')}` } };
  for (const script of scripts) expect(await box.output([script], withoutMaven)).toBe('is <1>');
  expectFailure(
    await box.run([box.script('c', 'jshell', '\n//DEPS a:b:1')], withoutMaven),
    127,
    /c:3: \/\/DEPS needs mvn/,
    /apt install maven/,
  );
});

const USES_LIBRARY = '//DEPS test:lib:1\nSystem.out.print(lib.Lib.n)';

/** Puts test:lib:1 in the folder `private`, and returns the variables of a Maven that looks for it at `url`. */
async function withPrivateRepository(box, url, moreSettings = '') {
  await publishLibrary(box, 1, 7);
  const profile = `<profile><id>p</id><repositories><repository><id>r</id><url>${url}</url></repository></repositories></profile>`;
  return isolateMaven(
    box,
    `<profiles>${profile}</profiles><activeProfiles><activeProfile>p</activeProfile></activeProfiles>${moreSettings}`,
  );
}

test("Maven's settings hold, and an artifact that is not there is an error at its line", async (context) => {
  const box = mavenSandbox(context);
  const env = await withPrivateRepository(box, `file://${box.path('private')}`);
  expect(await box.output([box.script('a', 'jshell', USES_LIBRARY)], { env })).toBe('7');
  const missing = await box.run([box.script('b', 'jshell', '//DEPS test:lib:1\n//DEPS test:absent:1')], { env });
  expectFailure(missing, 125, /b:3: Maven failed: .*test:absent/, /settings\.xml/);
});

test("Maven's proxy and credentials hold", async (context) => {
  const box = mavenSandbox(context);
  const serve = async (answer) => {
    const server = createServer(answer).listen(0, '127.0.0.1');
    context.onTestFinished(() => server.close());
    await once(server, 'listening');
    return server.address().port;
  };
  const repositoryPort = await serve((_, response) => response.writeHead(403).end());
  // The repository refuses everyone, and the proxy answers in its place.
  const proxyPort = await serve(({ url, headers }, response) => {
    if (headers.authorization !== `Basic ${btoa('user:right')}`)
      return response.writeHead(401, { 'WWW-Authenticate': 'Basic realm="private"' }).end();
    const file = box.path(`private${new URL(url).pathname}`);
    return existsSync(file) ? response.end(readFileSync(file)) : response.writeHead(404).end();
  });
  const env = await withPrivateRepository(
    box,
    `http://127.0.0.1:${repositoryPort}`,
    `<proxies><proxy><protocol>http</protocol><host>127.0.0.1</host><port>${proxyPort}</port></proxy></proxies>
    <servers><server><id>r</id><username>user</username><password>\${env.PASSWORD}</password></server></servers>`,
  );
  const script = box.script('a', 'jshell', USES_LIBRARY);
  expectFailure(
    await box.run([script], { env: { ...env, PASSWORD: 'wrong' } }),
    125,
    /a:2: Maven failed: .*(401|authentication)/,
  );
  expect(await box.output([script], { env: { ...env, PASSWORD: 'right' } })).toBe('7');
});
