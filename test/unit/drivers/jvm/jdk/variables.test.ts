import { expect, test } from 'vitest';
import { optionsInVariables, toolJvmVariables } from '../../../../../src/drivers/jvm/jdk/variables.ts';
import { probeWith } from '../../../support/job.ts';

const keptOf = (variables) => toolJvmVariables(probeWith(variables));

test.each(['-Xss8m', '-XX:UseSVE=0', '-XX:ActiveProcessorCount=2'])("a tool's JVM gets the caller's %s", (option) => {
  expect(keptOf({ JAVA_TOOL_OPTIONS: `-Xmx6m ${option}` }).JAVA_TOOL_OPTIONS).toBe(option);
});

test.each(
  `-Xmx6m -Da=b -javaagent:a.jar -XX:+UseG1GC -XX:MaxHeapSize=6m -XX:MaxRAMPercentage=1 -XX:Flags=f -XX:VMOptionsFile=f
  -XX:ArchiveClassesAtExit=f -XX:AOTCache=f -XX:+VerifyCDS -XX:+RequireSharedSpaces -XX:-UseCompressedOops
  -XX:+UseCompactObjectHeaders -XX:StartFlightRecording -XX:DumpLoadedClassList=f -XX:+LogCompilation
  -XX:+PrintCompilation -XX:OnError="a`.split(/\s+/),
)("a tool's JVM does not get the caller's %s", (option) => {
  expect(keptOf({ JAVA_TOOL_OPTIONS: option })).not.toHaveProperty('JAVA_TOOL_OPTIONS');
});

test("a tool's JVM gets all options in one variable, and no class path or options for javac", () => {
  const variables = keptOf({
    _JAVA_OPTIONS: '-Xss3m',
    JDK_JAVA_OPTIONS: '-Xss2m',
    CLASSPATH: 'a',
    JDK_JAVAC_OPTIONS: '-g',
    OTHER: 'x',
  });
  expect(Object.entries(variables).filter(([name]) => !/^(LC_|LANG)/.test(name))).toEqual([
    ['OTHER', 'x'],
    ['JAVA_TOOL_OPTIONS', '-Xss2m -Xss3m'],
  ]);
});

test("the caller's options are read from all three variables, in the JVM's order", () => {
  expect(optionsInVariables(probeWith({ _JAVA_OPTIONS: 'c', JDK_JAVA_OPTIONS: 'b', JAVA_TOOL_OPTIONS: 'a' }))).toBe(
    'a b c',
  );
});
