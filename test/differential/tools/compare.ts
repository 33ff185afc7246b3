// Runs a script under the tool that it was written for, and unchanged under shebang-run, cold and warm.
import { describe, expect, test } from 'vitest';
import { need } from '../../support/programs.ts';
import { sandboxFor, shellStatus } from '../../support/sandbox.ts';

/**
 * `stock` gives the tool's command for a script. A program has `code`, and may have `firstLine`, `file`, `files`, `args`,
 * `input`, `env`, `needs`, its own `stock`, and the `status` that the tool must give.
 */
export function describeTool(title, tool, programs) {
  describe(title, () => {
    for (const [name, own] of Object.entries(programs)) {
      test(name, async (context) => {
        const { firstLine, file, files = {}, args = [], input, code, stock, status = 0 } = { ...tool, ...own };
        need(context, ...tool.needs, ...(own.needs ?? []));
        const box = sandboxFor(context, 'native');
        box.shareCache();
        // `go run` would not see that a script's real path lies in a module that PWD names through a link.
        const PWD = box.directory;
        for (const [path, text] of Object.entries(files)) box.write(path, text);
        const script = box.write(file, `${firstLine}\n${code}\n`);
        const run = async (command, env) => {
          const result = await box.run([...command, ...args], { input, env: { PWD, ...env, ...own.env } });
          return { outcome: { stdout: result.stdout, status: shellStatus(result) }, stderr: result.stderr };
        };
        const reference = await run(stock(script), tool.stockEnv?.());
        expect(reference.outcome, reference.stderr).toEqual({ status, stdout: expect.stringMatching(/./) });
        for (const _ of ['cold', 'warm']) {
          const { outcome, stderr } = await run(['shebang-run', script]);
          expect(outcome, stderr).toEqual(reference.outcome);
        }
      });
    }
  });
}
