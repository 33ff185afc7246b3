import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/programs.ts';
import { sandboxFor } from './support/sandbox.ts';

const PAGE = readFileSync(join(ROOT, 'docs/debugging.md'), 'utf8');

/** Saves the section's script as it says, and gives its other blocks. */
function follow(box, title) {
  const section = PAGE.split('\n## ').find((text) => text.startsWith(`${title}\n`));
  const [script, ...blocks] = [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, text]) => text);
  box.write(/Save that as `(\w+)`/.exec(section)[1], script);
  return { section, script, blocks };
}

test.for([
  ['C and C++', 'cc'],
  ['Rust', 'cargo'],
  ['Go', 'go'],
])("gdb stops at the script's own line, as the section on %s says", async ([title, compiler], context) => {
  const box = sandboxFor(context, 'native', 'gdb', compiler);
  const { script, blocks } = follow(box, title);
  const lines = blocks[0].trim().split('\n');
  const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
  const { stdout, stderr } = await box.bash(commands.join('\n'));
  const number = /break \w+:(\d+)/.exec(blocks[0])[1];
  const shown = [`${number}\t${script.split('\n')[number - 1]}`, ...lines.filter((line) => !line.startsWith('$ '))];
  expect(stdout.split('\n'), stderr).toEqual(expect.arrayContaining(shown));
});

test("lldb stops at the script's own line, as its section says", async (context) => {
  const box = sandboxFor(context, 'native', 'lldb');
  follow(box, 'C and C++');
  const [, first, second, shown] = /## lldb\n.*?\n\$ (.*?)\n\$ (.*?)\n(.*?)\n/s.exec(PAGE);
  const { stdout, stderr } = await box.bash(`${first}\n${second}`);
  expect(stdout.split('\n'), stderr).toContain(shown);
});

test("jdb stops at the script's own line, as the section on Java says", async (context) => {
  const box = sandboxFor(context, 'native', 'jdb');
  box.shareCache();
  const { section, blocks } = follow(box, 'Java');
  // The JVM picks a free port, and prints it.
  const waiting = box.start(['sh', '-c', blocks[0].replace(':5005', ':0')]);
  const port = await new Promise((resolve) =>
    waiting.child.stdout.once('data', (text) => resolve(/\d+/.exec(text)[0])),
  );
  const jdb = box.start(['sh', '-c', /`(jdb -attach .*?)`/.exec(section)[1].replace('5005', port)], { input: null });
  let said = '';
  jdb.child.stdout.on('data', (text) => {
    said += text;
  });
  const answers = [
    /main\[1\]/,
    /Deferring breakpoint/,
    /Breakpoint hit: .*Tally\.main\(\), line=5[\s\S]*main\[1\]/,
    /total = 20/,
  ];
  for (const [index, command] of [...blocks[1].trim().split('\n'), 'cont'].entries()) {
    await expect.poll(() => said).toMatch(answers[index]);
    jdb.child.stdin.write(`${command}\n`);
  }
  expect((await waiting.ended).stdout).toMatch(/^20$/m);
});
