import { MAIN_CLASSES } from '../toolkit/protocol.ts';

/** The main class of a jar that needs its agent, in its two forms. ExportedMain.java says why there are two. */
export interface StartClass {
  readonly name: string;
  readonly path: string;
  /** The form that is stored in the jar, which extends ExportedMain. */
  readonly asOurs: Buffer;
  /** The form that the agent defines, which extends the script's class. */
  readonly asSubclass: Buffer;
}

/** The start class is in the package of the script's class, because the script's class need not be public. */
export function startClassFor(mainClass: string): StartClass {
  const name = mainClass.replace(/[^.]+$/, 'ShebangRunStart');
  return {
    name,
    path: `${name.replaceAll('.', '/')}.class`,
    asOurs: emptyClass(name, MAIN_CLASSES.exportedMain),
    asSubclass: emptyClass(name, mainClass),
  };
}

/** The class file of an abstract class with no members, as chapter 4 of the JVM's specification has it. */
function emptyClass(name: string, superclass: string): Buffer {
  const shorts = (...values: readonly number[]): Buffer =>
    Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]));
  const [utf8, classEntry, java8, publicAbstract] = [1, 7, 52, 0x421];
  const constants = [name, superclass].flatMap((text, index) => {
    const bytes = Buffer.from(text.replaceAll('.', '/'));
    return [Buffer.of(utf8), shorts(bytes.length), bytes, Buffer.of(classEntry), shorts(2 * index + 1)];
  });
  return Buffer.concat([shorts(0xcafe, 0xbabe, 0, java8, 5), ...constants, shorts(publicAbstract, 2, 4, 0, 0, 0, 0)]);
}
