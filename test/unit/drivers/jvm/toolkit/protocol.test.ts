import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  AGENTS,
  MAIN_CLASSES,
  PROBLEM_KINDS,
  PROMPT,
  RUN_NAMES,
  WORDS,
} from '../../../../../src/drivers/jvm/toolkit/protocol.ts';

/** The source of a class, or of the class that it is nested in, without Javadoc. */
function sourceOf(className) {
  const file = `../../../../../src/toolkit/${className.replace(/\$.*/, '').replaceAll('.', '/')}.java`;
  return readFileSync(new URL(file, import.meta.url), 'utf8').replace(/\/\*\*.*?\*\//gs, '');
}

function enumsIn(className) {
  const enums = [...sourceOf(className).matchAll(/enum (?<name>\w+)[^{]*\{(?<constants>[^;}]*)/g)];
  return Object.fromEntries(enums.map(({ groups }) => [groups.name, groups.constants.match(/\w+/g)]));
}

const IN_JAVA = enumsIn('shebangrun.exchange.Protocol');

test('both sides declare the same kinds of word', () => {
  expect(Object.keys(WORDS)).toEqual(Object.keys(IN_JAVA));
});

test.each(Object.keys(WORDS))('both sides declare the same words as %s', (name) => {
  expect(WORDS[name]).toEqual(IN_JAVA[name].map((constant) => constant.toLowerCase().replaceAll('_', '-')));
});

test('both sides declare the same kinds of problem', () => {
  expect(PROBLEM_KINDS).toEqual(enumsIn('shebangrun.jshell.split.Problem').Kind);
});

test('both sides declare the same variables, files of a cache entry and entries of an exported jar', () => {
  const constants = [...sourceOf('shebangrun.runtime.RunProtocol').matchAll(/static final String (\w+) = "(.*)";/g)];
  expect(RUN_NAMES).toEqual(Object.fromEntries(constants.map(([, name, value]) => [name, value])));
});

test.each(Object.values(MAIN_CLASSES))('the class %s has a main method', (className) => {
  const [, fromClassOn] = sourceOf(className).split(`class ${className.replace(/.*[.$]/, '')} `);
  expect(fromClassOn).toContain('public static void main(String[] ');
});

test.each(Object.values(AGENTS))('the class %s is an agent', (className) => {
  expect(sourceOf(className)).toContain('public static void agentmain(');
});

test("the prompt's engine has the name and the parameter that the jshell tool is given", () => {
  const engine = sourceOf('shebangrun.jshell.prompt.StoppingEngine');
  expect(engine).toContain(`return "${PROMPT.engine}";`);
  expect(engine).toContain(`parameters.get("${PROMPT.runParameter}")`);
});

test('the method that starts a Java script at the prompt exists', () => {
  const [, className, method] = /(.*)\.(.*)/.exec(PROMPT.callMain);
  expect(sourceOf(className)).toContain(`public static void ${method}(Class<?> `);
});
