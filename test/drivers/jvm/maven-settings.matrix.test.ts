import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { isolateMaven, mavenSandbox, publishLibrary } from '../../support/maven.ts';
import { expectFailure } from '../../support/sandbox.ts';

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
