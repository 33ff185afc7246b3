// A jshell script with libraries, one just edited, and the first run after an install, on every JDK.
import { join } from 'node:path';
import { installedJdks } from '../jdks.js';
import { env, HOME, NATIVE, run, time, which, write } from './harness.js';
import { table, target } from './report.js';

const HEAD = `//DEPS com.fasterxml.jackson.core:jackson-databind:2.17.2 info.picocli:picocli:4.7.6
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.*;
import picocli.CommandLine;
`;
const TOOL = `@CommandLine.Command(name = "tool", mixinStandardHelpOptions = true)
class Tool implements java.util.concurrent.Callable<Integer> {
  record Item(String name, int n) {}
  @CommandLine.Option(names = "-n") int n = 1;
  @CommandLine.Parameters List<String> names = List.of();
  public Integer call() throws Exception {
    var mapper = new ObjectMapper();
    var json = mapper.writeValueAsString(names.stream().map(name -> new Item(name, n)).toList());
    System.out.println(mapper.readValue(json, Item[].class)[0].name());
    return 0;
  }
  public static void main(String[] args) { new CommandLine(new Tool()).execute(args); }
}
`;
const HELLO = 'System.out.println("hello");\n';

/** @param {string} home @returns {(name: string) => number} */
function withLibraries(home) {
  const script = write('starts/tool', `#!${NATIVE} jshell\n${HEAD}${TOOL}Tool.main(args)\n`);
  const javaScript = write('starts/tool-java', `#!${NATIVE} java\n${HEAD}${TOOL}`);
  /** @type {string[]} */
  const command = JSON.parse(run([NATIVE, 'explain', '--json', script])).command;
  const jars = (command[command.indexOf('-cp') + 1] ?? '').split(':').filter((entry) => /jackson|picocli/.test(entry));
  const classes = join(HOME, 'starts/classes');
  run([`${home}/bin/javac`, '-d', classes, '-cp', jars.join(':'), write('stock/Tool.java', HEAD + TOOL)]);
  return time(
    {
      compiled: { command: [`${home}/bin/java`, '-cp', [classes, ...jars].join(':'), 'Tool', 'a'] },
      jshell: { command: [script, 'a'] },
      java: { command: [javaScript, 'a'] },
    },
    { rounds: 8, runs: 3 },
  );
}

/** @param {string} home @returns {(name: string) => number} */
function firstEver(home) {
  const cache = join(HOME, 'starts/empty');
  const script = write('starts/hello', `#!${NATIVE} jshell\n${HELLO}`);
  return time(
    {
      ours: { command: ['env', `SHEBANG_RUN_CACHE=${cache}`, script], before: ['rm', '-rf', cache] },
      stock: { command: [`${home}/bin/jshell`, '-s', write('starts/hello.jsh', `${HELLO}/exit\n`)] },
    },
    { rounds: 5, runs: 1 },
  );
}

export function jvmStarts() {
  const rows = (which('mvn') ? installedJdks() : []).map(({ home, release }) => {
    env.JAVA_HOME = home;
    run([NATIVE, 'setup']);
    const [warm, first] = [withLibraries(home), firstEver(home)];
    for (const language of ['jshell', 'java']) {
      target(
        `JDK ${release}: warm ${language} with Jackson and picocli / \`java -cp\``,
        warm(language) / warm('compiled'),
        'at most',
        0.6,
      );
    }
    target(`JDK ${release}: the first run ever / \`jshell -s\``, first('ours') / first('stock'), 'at most', 1);
    return [`JDK ${release}`, ...['compiled', 'jshell', 'java'].map(warm), first('ours'), first('stock')];
  });
  table(
    'With Jackson and picocli, and the first run ever (ms)',
    ['', '`java -cp`', 'warm jshell', 'warm java', 'first run ever', '`jshell -s`'],
    rows,
  );
}
