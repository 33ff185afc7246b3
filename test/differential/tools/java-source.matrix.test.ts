import { test } from 'vitest';
import { makeLibrary } from '../../support/jdk.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { findJdks, skip } from '../../support/programs.ts';
import { compare, main, printing } from './jvm.ts';

const property = (name) => printing(`System.getProperty("${name}")`);

/** From "Using Source-File Mode to Launch Source-Code Programs" in the manual of `java`, and its options. */
const PROGRAMS = {
  'takes its arguments as they are': { code: printing('List.of(args)'), args: ['a b', '', '--source', '@x'] },
  'reads stdin': { code: main('System.in.transferTo(System.out);'), input: 'one\ntwo\n' },
  'ends with its own status': { code: main('System.out.println(1); System.exit(42);'), status: 42 },
  'ends with 1 at an exception': { code: main('System.out.println(1); throw new Error();'), status: 1 },
  'counts line 1': { code: printing('new Error().getStackTrace()[0].getLineNumber()') },
  'starts in its first class': { code: `${printing('1')}\n${printing('2').replace(/.*\nclass Tool/, 'class Other')}` },
  'may be in a package that its folder does not match': { code: `package a.b;\n${printing('Tool.class')}` },
  'is Java whatever its file is called': { file: 'tool.jsh', code: printing('"Java"') },
  'has only the language of its release': { release: 11, code: printing('1', 'record R() {}'), status: 1, prints: '' },
  'has only the library of its release': { release: 11, code: printing('"%d".formatted(1)'), status: 1, prints: '' },
  'may use a name that a later release took': { release: 8, code: main('int _ = 1; System.out.println(_);') },
  'gets properties': { options: '-Dword=a=b', code: property('word') },
  'knows its own file': { code: property('jdk.launcher.sourcefile') },
  'gets assertions': { options: '-ea', code: main('System.out.println(1); assert false;'), status: 1 },
  'gets a heap': { options: '-Xmx32m -XX:+UseSerialGC', code: printing('Runtime.getRuntime().maxMemory()') },
  'gets a class path': { options: '--class-path lib', library: true, code: printing('Lib.n') },
  'gets only the last of two class paths': {
    options: '-cp lib -cp other --add-modules ALL-DEFAULT',
    library: true,
    code: printing('ClassLoader.getSystemResource("Lib.class")'),
    prints: 'null\n',
  },
  'is its own code source only there': {
    code: printing('Tool.class.getProtectionDomain().getCodeSource().getLocation().getPath().endsWith("/tool")'),
    differs: { because: 'code source is a folder in the cache', stdout: 'false\n' },
  },
  'gets an opened package': {
    options: '--add-opens java.base/java.lang=ALL-UNNAMED',
    code: printing('String.class.getDeclaredField("value").trySetAccessible()'),
  },
  'gets an incubating module': {
    options: '--add-modules jdk.incubator.vector',
    code: printing('jdk.incubator.vector.IntVector.class'),
  },
  'gets a newer JDK than the default': { release: 25, code: 'void main() { IO.println(List.of(1).getFirst()); }' },
  'gets previews': { release: 25, options: '--enable-preview', code: 'void main() { IO.println(1L instanceof int); }' },
  'finds classes in the working directory only there': {
    file: 'bin/tool',
    library: '.',
    code: printing('Lib.n'),
    differs: { because: 'The working directory is on the class path only if', status: 1, stdout: '' },
  },
};

for (const [title, { release = 17, options = '', library, code, ...program }] of Object.entries(PROGRAMS)) {
  test(`a script for java --source ${title}`, async (context) => {
    const box = mavenSandbox(context);
    const jdk = findJdks().find((found) =>
      options.includes('preview') ? found.release === release : found.release >= release,
    );
    if (!jdk) skip(context, `JDK ${release} is not installed`);
    if (library)
      await makeLibrary(box, library === true ? 'lib' : library, 'public class Lib { public static int n = 7; }');
    const text = `#!/usr/bin/env -S java ${options} --source ${release}\n${code}\n`;
    const env = { PATH: `${jdk.home}/bin:${box.env.PATH}`, JDK_JAVA_OPTIONS: '-XX:TieredStopAtLevel=1' };
    await compare(box, { file: 'tool', ...program }, text, (script, args, more) =>
      box.run([script, ...args], { env, ...more }),
    );
  });
}
