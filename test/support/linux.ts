import { TestRunner } from 'vitest';
import { skip } from './programs.ts';

/** On any other system, this skips the running test, and says what it lacks. */
export function needLinux(forWhat) {
  if (process.platform !== 'linux') skip(TestRunner.getCurrentTest().context, `it needs Linux, for ${forWhat}`);
}
