// The other tests here pass when the tracer finds nothing, so this one plants something for it to find.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { installCopy } from '../support/install.ts';
import { needLinux } from '../support/linux.ts';
import { sandboxFor } from '../support/sandbox.ts';
import { findUnguarded } from './guarded.ts';

test('the tracer finds what the planner looks at without the probe', async (context) => {
  needLinux('strace');
  const box = sandboxFor(context, 'native', 'strace', 'm4');
  const outside = `${box.directory}.settings`;
  writeFileSync(outside, '');
  box.script('app/s', 'm4', 'text');
  box.write('app/settings', '');
  box.write('app/plugins/one', '');
  box.bin = installCopy(`${box.directory}.installation`);
  appendFileSync(
    join(box.bin, '../dist/cli.cjs'),
    `;require('node:fs').readFileSync('app/settings');
require('node:fs').readFileSync(${JSON.stringify(outside)});
require('node:fs').readdirSync('app/plugins');
require('node:fs').existsSync('app/optional');`,
  );
  // No plan is kept for a script that changed within the clock's last tick.
  await setTimeout(30);
  expect(await findUnguarded(box, 'app/s')).toEqual({
    byTools: [],
    byPlanner: ['listed app/plugins', 'probed app/optional', `read ${outside}`, 'read app/settings'],
  });
});
