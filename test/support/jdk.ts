import { describe, test } from 'vitest';
import { SHORT_LIVED_JVM } from '../../src/drivers/jvm/toolkit/exchange.ts';
import { need, testedJdks } from './programs.ts';
import { Sandbox } from './sandbox.ts';

export { SHORT_LIVED_JVM };

/** These halve the work of a JDK's tool that ends within seconds. */
export const FOR_SHORT_RUN = SHORT_LIVED_JVM.map((option) => `-J${option}`);

/** Getting a JDK ready is most of a setup's time, so a test of its other steps has none. */
export const NO_JDK = { JAVA_HOME: '/no/jdk' };

/** Describes tests once for each JDK. Each test gets a sandbox whose JAVA_HOME is that JDK. */
export function describeOnEachJdk(title, define) {
  describe.each(testedJdks())(`${title}, on JDK $release`, (jdk) => {
    const jdkTest = (name, body) =>
      test(name, (context) => {
        need(context, `${jdk.home}/bin/jshell`, 'cc');
        return body(new Sandbox({ launcher: 'native', sharesCache: true, env: { JAVA_HOME: jdk.home } }), context);
      });
    define(jdkTest, jdk);
  });
}

/** Compiles one class into a folder, and into a jar if one is named. */
export async function makeLibrary(box, folder, source, jar) {
  const tool = (name) => [`${box.env.JAVA_HOME}/bin/${name}`, ...FOR_SHORT_RUN];
  const file = box.write(`library-source/${/class (\w+)/.exec(source)[1]}.java`, source);
  await box.output([...tool('javac'), '-d', folder, file]);
  if (jar) await box.output([...tool('jar'), '-cf', jar, '-C', folder, '.']);
}

export async function modeOf(box, script) {
  return JSON.parse(await box.output(['shebang-run', 'explain', '--json', script])).mode;
}
