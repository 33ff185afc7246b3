import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { dependingOn, isolatedSandbox, listingScript, publish } from '../../support/maven.ts';
import { expectFailure } from '../../support/sandbox.ts';

/** Serves the folder `private` without a Content-Length. `faults` has the answer for a file name, if it is to differ. */
async function servedScript(box, faults, context) {
  const server = createServer(({ url }, response) => {
    const file = box.path(`private${url}`);
    if (!existsSync(file)) return response.writeHead(404).end();
    const answer = faults[basename(file)] ?? ((content) => response.end(content));
    response.writeHead(200).flushHeaders();
    answer(readFileSync(file), response);
  }).listen(0, '127.0.0.1');
  context.onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  publish(box, 'lib:1', dependingOn('inner:1'));
  publish(box, 'inner:1');
  const script = listingScript(box, 's', '//DEPS test:lib:1');
  box.write('s', box.read('s').replace(box.path('private'), `http://127.0.0.1:${server.address().port}`));
  return script;
}

const cutShort = (content, response) => response.end(content.subarray(0, content.length / 2));

test('a download that is cut short is neither kept nor locked, and one that is there already is named', async (context) => {
  const box = await isolatedSandbox(context);
  const faults = {};
  const script = await servedScript(box, faults, context);
  const lock = ['shebang-run', 'lock', script];
  const downloaded = (name) => box.path(`.m2/repository/test/lib/1/${name}`);
  for (const [name, command] of Object.entries({ 'lib-1.pom': lock, 'lib-1.jar': [script] })) {
    faults[name] = cutShort;
    expectFailure(await box.run(command), 125, new RegExp(`s:4: .*(${name} was damaged|Checksum validation failed)`));
    expect([downloaded(name), box.path('s.lock')].filter(existsSync)).toEqual([]);
    delete faults[name];
    rmSync(box.path('.m2/repository/test'), { recursive: true });
  }
  expect(await box.output([script])).toBe('lib:1 inner:1 ');

  const jar = downloaded('lib-1.jar');
  truncateSync(jar, 50);
  expectFailure(await box.run(lock), 125, /s:4: .*lib-1\.jar is damaged: .*checksum/, /rm .*lib-1\.jar$/);
  expect(existsSync(box.path('s.lock'))).toBe(false);
  rmSync(`${jar}.sha1`);
  expectFailure(await box.run([script]), 125, /lib-1\.jar is damaged: it is not a whole jar/, /rm .*lib-1\.jar$/);
  rmSync(jar);
  expect(await box.output([script])).toBe('lib:1 inner:1 ');

  // As `mvn install` leaves it.
  box.write(jar, readFileSync(box.path('private/test/inner/1/inner-1.jar')));
  box.write(downloaded('_remote.repositories'), 'lib-1.jar>=\nlib-1.pom>=\n');
  expect(await box.output([script])).toBe('inner:1 inner:1 ');
});

test('a download that stalls is named without a terminal too, and goes on if the server does', async (context) => {
  const box = await isolatedSandbox(context);
  let resume = () => {};
  const stall = (content, response) => {
    resume = () => response.end(content);
  };
  const script = await servedScript(box, { 'lib-1.jar': stall }, context);
  const { printed, ended } = box.start(['sh', '-c', '"$0" 2>&1', script]);
  await printed('still waiting');
  resume();
  expect((await ended).stdout).toMatch(
    /^shebang-run: Maven is still waiting for http:\S+\/lib-1\.jar\nlib:1 inner:1 $/,
  );
});
