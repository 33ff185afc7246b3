import type { Program } from '../program.ts';
import { AGENTS, MAIN_CLASSES, RUN_NAMES } from '../toolkit/protocol.ts';
import type { Files } from './jars.ts';
import { startClassFor } from './start-class.ts';

/** What an exported jar needs so that `java -jar` starts the script. */
export interface JarStart {
  readonly manifest: readonly string[];
  /** Files for our classes in the jar to read. */
  readonly ours: Files;
  /** Files whose folders get no entries in the jar. With such entries, the script's package would be found twice. */
  readonly loose: Files;
}

type Started = Pick<Program, 'jvmOptions' | 'main' | 'needsAgent'>;

/** A second JVM is needed for options, which a manifest cannot hold, and for folders, which an agent cannot add. */
export function planStart(program: Started, classPath: { isNested: boolean; hasFolders: boolean }): JarStart {
  const { jvmOptions, main, needsAgent } = program;
  const [mainClass = ''] = main;
  let start: JarStart = { manifest: [`Main-Class: ${mainClass}`], ours: new Map(), loose: new Map() };
  if (jvmOptions.length > 0 || classPath.hasFolders) start = inSecondJvm(mainClass, program);
  else if (needsAgent || classPath.isNested) start = throughAgent(mainClass);
  const manifest = ['Manifest-Version: 1.0', ...start.manifest, ...(needsAgent ? ['Can-Redefine-Classes: true'] : [])];
  return { ...start, manifest };
}

function inSecondJvm(mainClass: string, { jvmOptions, needsAgent }: Started): JarStart {
  const agentKeys = needsAgent ? ['Premain-Class', 'Launcher-Agent-Class'] : [];
  // Relaunch.java completes the agent's option with the jar's own path.
  const command = [...jvmOptions, ...(needsAgent ? ['-javaagent:'] : []), mainClass];
  return {
    manifest: [
      `Main-Class: ${MAIN_CLASSES.relaunch}`,
      // Debugged.java calls a private method of the class loader.
      'Add-Opens: java.base/jdk.internal.loader',
      ...agentKeys.map((key) => `${key}: ${AGENTS.redefining}`),
    ],
    ours: new Map([[RUN_NAMES.JAR_COMMAND, Buffer.from(command.join('\0'))]]),
    loose: new Map(),
  };
}

function throughAgent(mainClass: string): JarStart {
  const { name, path, asOurs, asSubclass } = startClassFor(mainClass);
  return {
    manifest: [`Main-Class: ${name}`, `Launcher-Agent-Class: ${AGENTS.exported}`],
    ours: new Map([
      [RUN_NAMES.JAR_MAIN_CLASS, Buffer.from(mainClass)],
      [RUN_NAMES.JAR_SUBCLASS, asSubclass],
    ]),
    loose: new Map([[path, asOurs]]),
  };
}
