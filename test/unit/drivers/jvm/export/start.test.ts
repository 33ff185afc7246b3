import { expect, test } from 'vitest';
import { planStart } from '../../../../../src/drivers/jvm/export/start.ts';

const plan = (program, classPath = {}) => planStart({ main: ['p.A'], jvmOptions: [], ...program }, classPath);
const THROUGH_AGENT = ['Main-Class: p.ShebangRunStart', 'Launcher-Agent-Class: shebangrun.runtime.ExportAgent'];
const RELAUNCH = ['Main-Class: shebangrun.runtime.Relaunch', 'Add-Opens: java.base/jdk.internal.loader'];

test.each([
  ["a flat jar starts in the script's class", {}, {}, ['Main-Class: p.A']],
  ['a nested class path needs the agent', {}, { isNested: true }, THROUGH_AGENT],
  ['a script may need the agent itself', { needsAgent: true }, {}, [...THROUGH_AGENT, 'Can-Redefine-Classes: true']],
  ['options need a second JVM', { jvmOptions: ['-ea'] }, {}, RELAUNCH],
  ['a folder needs a second JVM', {}, { isNested: true, hasFolders: true }, RELAUNCH],
  [
    'a second JVM can have the agent',
    { jvmOptions: ['-ea'], needsAgent: true },
    {},
    [
      ...RELAUNCH,
      'Premain-Class: shebangrun.runtime.Agent',
      'Launcher-Agent-Class: shebangrun.runtime.Agent',
      'Can-Redefine-Classes: true',
    ],
  ],
])('%s', (_, program, classPath, lines) =>
  expect(plan(program, classPath).manifest).toEqual(['Manifest-Version: 1.0', ...lines]),
);

test.each([
  [false, '-ea\0p.A'],
  [true, '-ea\0-javaagent:\0p.A'],
])("the second JVM's command, if needsAgent is %s", (needsAgent, command) => {
  expect(String(plan({ jvmOptions: ['-ea'], needsAgent }).ours.get('META-INF/shebang-run/command'))).toBe(command);
});

test("the start class is in the script's package, and the agent gets a form that extends the script's class", () => {
  const { loose, ours } = plan({}, { isNested: true });
  expect([...loose.keys()]).toEqual(['p/ShebangRunStart.class']);
  const constants = '\x01\0\x11p/ShebangRunStart\x07\0\x01\x01\0\x03p/A\x07\0\x03';
  expect(ours.get('META-INF/shebang-run/subclass').toString('latin1')).toBe(
    `\xca\xfe\xba\xbe\0\0\0\x34\0\x05${constants}\x04\x21\0\x02\0\x04${'\0'.repeat(8)}`,
  );
});
