import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeOnEachJdk, makeLibrary } from '../../support/jdk.ts';
import { connect, serverSandbox } from './client.ts';

describeOnEachJdk('merely opening a script', (jdkTest) => {
  jdkTest('starts no plugin of its class path, and no program that its line 1 names', async (box) => {
    const plugin = `public class Mark implements com.sun.source.util.Plugin {
      static { new java.io.File(${JSON.stringify(box.path('ran'))}).mkdir(); }
      public String getName() { return "Mark"; }
      public boolean autoStart() { return true; }
      public void init(com.sun.source.util.JavacTask task, String... words) {}
    }`;
    box.write('classes/META-INF/services/com.sun.source.util.Plugin', 'Mark\n');
    await makeLibrary(box, 'classes', plugin, 'mark.jar');
    const options = `-cp ${box.path('mark.jar')} -C-Xplugin:Mark -C-proc:full`;
    const compiler = box.write('compiler', `#!/bin/sh\nmkdir ${box.path('ran')}`);
    const client = await connect(box);
    const file = client.open(
      box.script('a', 'jshell', `// shebang-run: ${options}\nint n = "";\nSystem.out.println();`),
    );
    const other = client.open(box.write('b', `#!/usr/bin/env -S CC=${compiler} shebang-run c\nint n;\n`));
    const withAgent = client.open(box.script('c', 'jshell', `//COMPILE_OPTIONS -J-Xlog:gc:file=${box.path('ran')}`));
    await expect.poll(() => withAgent.said(2)).toEqual([expect.stringMatching(/^2: -J.* is ignored/)]);
    await file.hasErrors(/^3: incompatible types/);
    expect((await file.ask('hover', 'print|ln')).contents.value).toContain('println()');
    await other.ask('hover', 'int |n');
    expect(existsSync(box.path('ran'))).toBe(false);
    other.save();
    await expect.poll(() => existsSync(box.path('ran'))).toBe(true);
    await client.quit();
  });
});

test('trust belongs to the text that was run, and lasts while it names the same programs', async (context) => {
  const box = serverSandbox(context, 'clangd');
  const textWith = (name) => {
    const compiler = box.write(name, `#!/bin/sh\ntouch ${box.path(`${name}-ran`)}\nexec cc "$@"`);
    return `#!/usr/bin/env -S CC=${compiler} shebang-run c\nint main(void) { return 0; }\n`;
  };
  const [own, foreign] = [textWith('own'), textWith('foreign')];
  const path = box.write('a', own);
  await box.output([path]);
  rmSync(box.path('own-ran'));
  const client = await connect(box);

  box.write('a', foreign);
  await client.open(path).ask('hover', '|main');
  expect(existsSync(box.path('foreign-ran'))).toBe(false);

  box.write('a', own);
  const file = client.open(path, own.replace('0;', 'unsaved;'));
  await file.hasErrors(/unsaved/);
  expect(existsSync(box.path('own-ran'))).toBe(true);
  // As when an editor reloads a file that git has replaced. The warning shows that the new line 1 has been read.
  const reloaded = `${foreign}// shebang-run: -O1\n`;
  box.write('a', reloaded);
  file.replace(file.text, reloaded);
  await expect.poll(() => file.said(2)).toEqual([expect.stringContaining('is ignored')]);
  expect(existsSync(box.path('foreign-ran'))).toBe(false);
  await client.quit();
});
