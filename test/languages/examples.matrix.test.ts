import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInNames } from '../../src/profile/catalog.ts';
import { LANGUAGES } from '../contract/languages.ts';
import { follow } from '../support/follow.ts';
import { ROOT } from '../support/programs.ts';
import { sharingSandboxFor } from '../support/sandbox.ts';

const sections = readFileSync(join(ROOT, 'docs/languages.md'), 'utf8').split(/^### /m);

// Kotlin has a page of its own.
test.for(builtInNames().filter((name) => name !== 'kotlin'))(
  'the example of %s in docs/languages.md works as it is written',
  async (name, context) => {
    const section = sections.find((text) => text.includes(`\n#!/usr/bin/env shebang-run ${name}\n`));
    expect(section).toBeDefined();
    await follow(sharingSandboxFor(context, ...LANGUAGES[name].needs), section);
  },
);
