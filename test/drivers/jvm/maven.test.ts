import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { mavenSandbox } from '../../support/maven.ts';
import { expectFailure } from '../../support/sandbox.ts';

test('libraries come with their own dependencies, and a warm run needs no Maven', async (context) => {
  const box = mavenSandbox(context);
  const deps = '//DEPS junit:junit:4.13.2';
  const print = 'System.out.print(org.hamcrest.CoreMatchers.is(1));';
  const scripts = [
    box.script('a', 'jshell', `${deps}\n${print}`),
    box.script('b', 'java', `${deps}\nclass A { public static void main(String[] a) { ${print} } }`),
  ];
  for (const script of scripts) expect(await box.output([script])).toBe('is <1>');
  mkdirSync(box.path('bare'));
  symlinkSync(process.execPath, box.path('bare/node'));
  const withoutMaven = { env: { PATH: `${box.bin}:${box.path('bare')}` } };
  for (const script of scripts) expect(await box.output([script], withoutMaven)).toBe('is <1>');
  expectFailure(
    await box.run([box.script('c', 'jshell', '\n//DEPS a:b:1')], withoutMaven),
    127,
    /c:3: \/\/DEPS needs mvn/,
    /apt install maven/,
  );
});
