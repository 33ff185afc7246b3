import { expect, test } from 'vitest';
import { sharingSandboxFor } from '../support/sandbox.ts';

/**
 * Returns a function that declares one named test on each call. The test runs `body` as the script `lib/s`, and compares
 * its status, stdout and stderr with `expected`. In stderr, `@` stands for the folder `lib/`.
 */
export function scriptTestsFor(language, programs) {
  return (title, body, expected, files = {}) =>
    test(title, async (context) => {
      const box = sharingSandboxFor(context, programs ?? language);
      for (const [name, text] of Object.entries(files)) box.write(name, text);
      const { status, stdout, stderr } = await box.run([box.script('lib/s', language, body), "it's $1"]);
      expect({ status, stdout, stderr: stderr.replaceAll(`${box.path('lib')}/`, '@') }).toEqual({
        status: 0,
        stdout: '',
        stderr: '',
        ...expected,
      });
    });
}

export const containing = (text) => expect.stringContaining(text);
