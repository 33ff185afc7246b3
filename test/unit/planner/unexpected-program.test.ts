import { expect, test } from 'vitest';
import { chooseLanguage } from '../../../src/planner/choose.ts';
import { findOverriddenLanguage } from '../../../src/planner/unexpected-program.ts';
import { readOptionLines } from '../../../src/script/header.ts';
import { mergeRunOptions } from '../../../src/script/run-options.ts';
import { probeWith, scriptOf } from '../support/job.ts';
import { catalogWith } from '../support/profile.ts';

const catalog = catalogWith();

function overriddenBy(words, text, path) {
  const script = scriptOf(text, path);
  const lines = readOptionLines(script, false, probeWith());
  const choice = chooseLanguage(script, mergeRunOptions(lines, words), catalog);
  const given = { typed: mergeRunOptions([], words), own: mergeRunOptions(lines, []) };
  return findOverriddenLanguage(choice, given, script, catalog);
}

test.each([
  ['its extension', '', '/s.cpp', 'c++'],
  ['its line 1', '#!/usr/bin/env shebang-run jshell', '/s.cpp', 'jshell'],
])("a typed program that is no interpreter overrides the script's language from %s", (_, text, path, language) => {
  expect(overriddenBy(['test'], text, path)).toBe(language);
});

test.each([
  ['a known interpreter', ['perl'], '', '/s.pl'],
  ['a known interpreter with a path and a version', ['/bin/python3.12'], '', '/s.c'],
  ['a known interpreter with a dash before its version', ['guile-2.2'], '', '/s.scm'],
  ["a path with a built-in language's name", ['/opt/poly'], '', '/s.sml'],
  ['another built-in language', ['go'], '', '/s.c'],
  ['a program with {}', ['true', '{}'], '', '/s.c'],
  ['a program with a launcher option', ['--stdin', 'true'], '', '/s.c'],
  ['the program of line 1', ['true'], '#!/bin/true', '/s.c'],
  ['the program of a header line', [], '\n// shebang-run: true', '/s.c'],
  ['a program on a file of no known language', ['true'], '', '/s.txt'],
])('%s is expected', (_, words, text, path) => {
  expect(overriddenBy(words, text, path)).toBeUndefined();
});
