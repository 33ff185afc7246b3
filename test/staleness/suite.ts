/**
 * A project uses every kind of input in its tool's manual, and prints something of each.
 *
 * needs        the programs that must be installed
 * script       the path of the script among the files
 * files        by path. Each that holds the mark `v0` is edited in turn, with its size and mtime kept
 * additions    files that come later, by path; one may replace a file. Each changes what the script prints
 * variables    variables that are set later. Each does too
 * env          variables for every run
 * setUp        from the sandbox, makes what cannot be written as text
 * harmless     `files` and `variables` that must start no build
 * irrelevant   accesses that cannot matter, as pairs of a pattern for `read|listed|probed PATH` and the reason
 * ofPlanner    more such pairs, which excuse only the planner and none of the tools
 * isTraced     false for an interpreter that keeps a cache of its own, which no plan guards
 *
 * `ROOT` in a text or a value stands for the project's folder.
 */

import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { IS_MATRIX } from '../support/matrix.ts';
import { need } from '../support/programs.ts';
import { planFiles, sandboxFor } from '../support/sandbox.ts';
import { findUnguarded } from './guarded.ts';

const CHANGES_WITHOUT_MATRIX = 1;
const REMOVALS = 2;
/** Every compiled language ends in the C compiler's driver and its linker. */
const IRRELEVANT_TO_ALL = [
  [/\.gch$/, "only a first include can be precompiled, and the script's own are guarded"],
  [/^probed .*\/-l\S+$/, 'collect2 tries whether an option is a file'],
  [/^probed .*libgcc_s\.so\.1$/, 'a shared library is loaded by its name when the program runs'],
];
const IRRELEVANT_TO_EVERY_PLANNER = [
  [/^probed (.*\/)?[-@]/, 'the planner tries whether an option is a file'],
  [/^probed .*(\/ |:$|: )/, 'the planner tries whether a line of a make rule is a file'],
];

const without = (accesses, exceptions) =>
  accesses.filter((access) => !exceptions.some(([pattern]) => pattern.test(access)));

/** What rests on a file that changed within the clock's last tick is not kept, and so could not go stale. */
const letClockTick = () => setTimeout(30);

async function layOut(context, project) {
  needLinux("strace and GNU's linker");
  const box = sandboxFor(context, 'native', ...project.needs);
  const placed = (text) => text.replaceAll('ROOT', box.directory);
  const write = (name, text) => box.write(name, placed(text));
  const set = (variables = {}) => {
    for (const [name, value] of Object.entries(variables)) box.env[name] = placed(value);
  };
  for (const [name, text] of Object.entries(project.files)) write(name, text);
  set(project.env);
  await project.setUp?.(box);
  const run = async (before = [], env = {}) => {
    await letClockTick();
    const { stdout, status, stderr } = await box.run([...before, box.path(project.script)], { env });
    return { outcome: { stdout, status }, stderr };
  };
  return { box, write, set, run };
}

function changesOf({ files, additions = {}, variables = {}, script }, { box, write, set }) {
  const edit = (name) => {
    const time = `${box.directory}.time`;
    execFileSync('touch', ['-r', box.path(name), time]);
    box.write(name, box.read(name).replace(/v0(?!\.)/g, 'v1'));
    execFileSync('touch', ['-r', time, box.path(name)]);
  };
  const changes = [
    ...Object.keys(files)
      .filter((name) => /v0(?!\.)/.test(files[name]))
      .map((name) => ({ title: `an edit of ${name}`, make: () => edit(name) })),
    ...Object.entries(additions).map(([name, text]) => ({ title: `a new ${name}`, make: () => write(name, text) })),
    ...Object.entries(variables).map(([name, value]) => ({
      title: `a value for ${name}`,
      make: () => set({ [name]: value }),
    })),
  ];
  const removals = Object.keys(files)
    .filter((name) => name !== script)
    .map((name) => {
      let text = '';
      const make = () => {
        text = box.read(name);
        rmSync(box.path(name));
      };
      return { title: `the removal of ${name}`, make, undo: () => box.write(name, text) };
    });
  const pick = (candidates, most) => {
    const length = Math.min(most, candidates.length);
    return fc.sample(fc.shuffledSubarray(candidates, { minLength: length, maxLength: length }), 1)[0];
  };
  return IS_MATRIX ? pick([...changes, ...pick(removals, REMOVALS)], Infinity) : pick(changes, CHANGES_WITHOUT_MATRIX);
}

async function expectAllGuarded(box, project) {
  await letClockTick();
  const forAll = [...IRRELEVANT_TO_ALL, ...(project.irrelevant ?? [])];
  const forPlanner = [...forAll, ...IRRELEVANT_TO_EVERY_PLANNER, ...(project.ofPlanner ?? [])];
  const { byTools, byPlanner } = await findUnguarded(box, project.script);
  expect.soft(without(byTools, forAll), 'by a tool').toEqual([]);
  expect.soft(without(byPlanner, forPlanner), 'by the planner').toEqual([]);
}

export function describeStaleness(title, project) {
  describe(title, () => {
    // The second test goes on from the first one's build.
    let laidOut = null;

    test('a first run guards all that it looks at, and nothing that cannot matter', async (context) => {
      need(context, 'strace');
      laidOut = await layOut(context, project);
      const { box, write, set, run } = laidOut;
      if (project.isTraced !== false) await expectAllGuarded(box, project);

      const { outcome, stderr } = await run();
      expect(outcome.status, stderr).toBe(0);
      const entries = () => (existsSync(`${box.cache}/entries`) ? readdirSync(`${box.cache}/entries`) : []);
      const [built, plans] = [entries(), planFiles(box)];
      set(project.harmless?.variables);
      for (const text of ['one', 'three']) {
        for (const name of project.harmless?.files ?? []) write(name, text);
        expect([(await run()).outcome, entries(), planFiles(box)]).toEqual([outcome, built, plans]);
      }
      for (const name of project.harmless?.files ?? []) rmSync(box.path(name));
    });

    test('a warm cache and an empty one agree after each change', async (context) => {
      laidOut ??= await layOut(context, project);
      const { box, run } = laidOut;
      let { outcome: last, stderr: complaint } = await run();
      expect(last.status, complaint).toBe(0);
      for (const [index, { title: change, make, undo }] of changesOf(project, laidOut).entries()) {
        make();
        const warm = await run();
        const empty = await run([], { SHEBANG_RUN_CACHE: `${box.cache}-${index}` });
        rmSync(`${box.cache}-${index}`, { recursive: true, force: true });
        expect.soft(warm.outcome, `after ${change}: ${warm.stderr}`).toEqual(empty.outcome);
        if (undo) {
          undo();
          expect.soft((await run()).outcome, `after undoing ${change}`).toEqual(last);
          continue;
        }
        // A tool's own cache could make both runs stale alike.
        expect.soft(empty.outcome, `${change} must show: ${empty.stderr}`).not.toEqual(last);
        expect.soft(empty.outcome.status, `after ${change}: ${empty.stderr}`).toBe(0);
        last = empty.outcome;
      }
    }, 900_000);
  });
}
