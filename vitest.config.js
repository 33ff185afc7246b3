import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** What runs only with SHEBANG_RUN_TEST_MATRIX=1, or when it is named on the command line. */
const MATRIX_ONLY = ['**/*.matrix.test.ts'];
const NAMES_TESTS = process.argv.slice(2).some((word) => /^(\.\/)?test\/|\.test(\.ts)?$/.test(word));

/** Parts of the names of tests that start a JVM or a compiler, or repeat another in a slower way. */
const SLOW = [
  'works as it is written',
  'escript ',
  "Go's own cache",
  'a comment to Java',
  'launcher (stream|saved-otherwise|no-home)',
];

/** For use while editing: the tests that take least time. */
const QUICK = {
  include: [
    'test/*.test.ts',
    'test/{invocation/ways-in,script/bad-input,profile/users}.test.ts',
    'test/{cache/{prune,staleness},commands/check,prepare/any-interpreter}.test.ts',
    'test/contract/interpreted.test.ts',
  ],
  testNamePattern: new RegExp(`^(?!.*(${SLOW.join('|')}))`),
};

const LONGEST_FIRST = [
  /\/test\/(contract|differential|staleness|install)\//,
  /\.matrix\.test\.ts$/,
  /\/test\/drivers\//,
];

/** Vitest starts with the largest files, but a file of three lines may run a whole suite, and would end long after the rest. */
class LongestFirst extends BaseSequencer {
  /** @param {import('vitest/node').TestSpecification[]} files */
  async sort(files) {
    const sorted = await super.sort(files);
    const longer = LONGEST_FIRST.flatMap((pattern) => sorted.filter(({ moduleId }) => pattern.test(moduleId)));
    return [...new Set([...longer, ...sorted])];
  }
}

const UNIT_TESTS = 'test/unit/**/*.test.ts';

/** Unit tests need no installation. Their files share each worker's modules, because loading those is most of the time. */
const UNIT = { name: 'unit', include: [UNIT_TESTS], isolate: false };

const END_TO_END = {
  name: 'end-to-end',
  include: ['test/**/*.test.ts'],
  exclude: [UNIT_TESTS, ...(process.env.SHEBANG_RUN_TEST_MATRIX || NAMES_TESTS ? [] : MATRIX_ONLY)],
  globalSetup: 'test/support/global-setup.ts',
  setupFiles: 'test/support/seed.ts',
  // A bound for a hang, not a measure of speed: a first run may compile a JDK's toolkit on a busy machine.
  testTimeout: 300_000,
  hookTimeout: 300_000,
  expect: { poll: { timeout: 60_000 } },
};

export default defineConfig(({ mode }) => ({
  test: {
    projects: [{ test: UNIT }, { test: { ...END_TO_END, ...(mode === 'quick' && { include: QUICK.include }) } }],
    ...(mode === 'quick' && { testNamePattern: QUICK.testNamePattern }),
    // One more than there are cores, because some test is always waiting for a download or a timer.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: LongestFirst },
    coverage: { include: ['src/**/*.ts'], reporter: ['text', 'html'] },
  },
}));
