// The two launchers must see the same through each guard, or one would run a stale plan, or never a kept one.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainCommand } from '../../src/plan/command.ts';
import { encodePlan } from '../../src/plan/format.ts';
import { planNames } from '../../src/plan/store.ts';
import { guardsHold, observe } from '../../src/system/guard.ts';
import { strictBuild } from '../support/launcher.ts';
import { runs } from '../support/matrix.ts';
import { sandboxFor } from '../support/sandbox.ts';

const text = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 3 });
const NAME = text('a', 'b', 'é', '[');
const STATE = fc.dictionary(NAME, fc.constantFrom('0', '1'), { maxKeys: 4 });
const PATTERNS = fc.array(text('a', 'b', 'é', '[', '*', '*', '!'), { minLength: 1, maxLength: 3 });

test('both launchers agree on guards over many names', (context) => {
  const box = sandboxFor(context, 'native');
  execFileSync('cc', [...strictBuild(), '-o', box.path('launcher')]);
  mkdirSync(box.path('cache/plans'), { recursive: true, mode: 0o700 });
  const [name] = planNames({ words: ['launcher', '/script'] });
  const layOut = (state) => {
    rmSync(box.path('folder'), { recursive: true, force: true });
    for (const [key, value] of Object.entries(state)) box.write(`folder/${key}${value === '1' ? '/inside' : ''}`, '');
    return { variables: { ...state, SHEBANG_RUN_CACHE: box.path('cache') } };
  };
  const KIND = fc.constantFrom('listing', 'folders', 'variables');
  fc.assert(
    fc.property(KIND, PATTERNS, STATE, STATE, (kind, patterns, before, changes) => {
      const folder = box.path('folder');
      const subject = { listing: `${folder}//${patterns.join('/')}`, folders: folder, variables: patterns.join('/') }[
        kind
      ];
      const guards = [{ kind, subject, seen: observe(kind, subject, layOut(before)) }];
      box.write(
        `cache/plans/${name}`,
        encodePlan({ guards, scriptIndex: 1, command: plainCommand('/bin/echo', []) }),
        0o600,
      );
      const after = layOut({ ...before, ...changes });
      const { stdout } = spawnSync(box.path('launcher'), ['/script'], { env: after.variables, encoding: 'utf8' });
      expect(stdout).toBe(guardsHold(guards, after) ? '\n' : '');
    }),
    { numRuns: runs(200) },
  );
});
