import { readdirSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { need } from '../support/programs.ts';
import { sandboxFor, shellStatus } from '../support/sandbox.ts';
import { SPECS } from './specs.ts';

async function runOnce(box, command, program, env) {
  const { args = [], input = '', signal, env: ownEnv, hasRealPwd } = program;
  const place = hasRealPwd ? { PWD: box.directory } : {};
  const options = { input: signal ? null : input, env: { ...place, ...env, ...ownEnv } };
  const { child, ended, printed } = box.start([...command, ...args], options);
  if (signal) {
    await printed('READY');
    process.kill(-child.pid, signal);
  }
  const result = await ended;
  return { stdout: result.stdout, status: shellStatus(result), stderr: result.stderr };
}

/** Gives each run the same paths, and none of the files that an earlier one made. */
function layOut(box, file, text, { files = {} }) {
  for (const name of readdirSync(box.directory)) rmSync(box.path(name), { recursive: true });
  for (const [name, content] of Object.entries(files)) box.write(name, content);
  return box.write(file, text);
}

function listFiles(box) {
  return readdirSync(box.directory, { recursive: true });
}

async function compare(box, name, spec, program) {
  const file = program.file ?? spec.file;
  const shebang = `#!/usr/bin/env shebang-run ${name}`;
  const stockEnv = { ...spec.stockEnv?.(box), ...spec.env };
  const stockPath = layOut(box, file, `${spec.stockFirstLine ?? shebang}\n${program.code}\n`, program);
  const stock = await runOnce(box, (program.stock ?? spec.stock)(stockPath, box), program, stockEnv);
  // Two runs that fail in the same way by accident would prove nothing.
  expect(stock, 'under the stock tool').toMatchObject({
    status: program.status ?? 0,
    stdout: program.prints ?? expect.stringMatching(/./),
  });

  const { because, ...difference } = program.differs ?? {};
  const expected = { stdout: stock.stdout, status: stock.status, ...difference };
  if (because) {
    expect(spec.differences).toHaveProperty([because]);
    expect(stock, 'a declared difference is one').not.toMatchObject(difference);
  }
  const path = layOut(box, file, `${shebang}\n${program.code}\n`, program);
  const laidOut = new Set(listFiles(box));
  for (const run of ['cold', 'warm']) {
    const ours = await runOnce(box, [path], program, spec.env);
    expect(ours, `${run}, with this on stderr: ${ours.stderr}`).toMatchObject(expected);
    if (program.complains) expect(ours.stderr).toMatch(program.complains);
    expect(ours.stderr).not.toContain(box.cache);
    for (const made of listFiles(box)) if (!laidOut.has(made)) rmSync(box.path(made), { recursive: true, force: true });
  }
}

/** Runs each program of some languages under the stock tool, and under shebang-run cold and warm. */
export function describeDifferential(...names) {
  describe.each(names)('%s', (name) => {
    const spec = SPECS[name];
    for (const [title, program] of Object.entries(spec.programs)) {
      test(title, async (context) => {
        if (program.code.includes('/proc/')) needLinux('/proc');
        need(context, ...spec.needs, ...(program.needs ?? []));
        const box = sandboxFor(context, 'native');
        // Builds are kept by their script's path, so the first run is still cold, but each prelude is compiled once.
        box.shareCache();
        await compare(box, name, spec, program);
      });
    }
  });
}
