import { expect } from 'vitest';
import { describeOnEachJdk } from '../../../support/jdk.ts';

const BODY = `class Own {}
var words = java.util.List.of("a");
System.out.println(Own.class.getName() + words + Pat\u200Btern.quote("b") + new File("c") + args.length);
1 + 1
System.out.println($4);`;

describeOnEachJdk('the default imports', (jdkTest) => {
  jdkTest('count in the numbers of classes and values, named or not', async (box) => {
    const whole = box.script('whole', 'jshell', `// shebang-run: --startup DEFAULT\n${BODY}`);
    const expected = await box.output([whole]);
    expect(expected).toMatch(/^REPL\.\$JShell\$\d+\$Own\[a\]\\Qb\\Ec0\n2\n$/);
    expect(await box.output([box.script('usual', 'jshell', BODY)])).toBe(expected);
  });

  jdkTest('are there for a name in an escape, or in an opened file', async (box) => {
    box.write('opened.jsh', 'System.out.println(BigInteger.TEN);');
    box.write('lib/none', '');
    const opens = '/env -class-path lib/*\nint n; /open opened.jsh\n/* The wildcard starts no comment. */';
    expect(await box.output([box.script('a', 'jshell', opens)])).toBe('10\n');
    expect(await box.output([box.script('b', 'jshell', 'System.out.println(\\u0042igInteger.TEN);')])).toBe('10\n');
  });
});
