// An exported jar is compared with a run of its script, on random class paths.
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { describeOnEachJdk, FOR_SHORT_RUN } from '../../../support/jdk.ts';
import { IS_MATRIX } from '../../../support/matrix.ts';

const MANIFEST = 'META-INF/MANIFEST.MF';
const SERVICE = 'META-INF/services/java.lang.Runnable';
const CLASSES = ['p.A', 'p.B', 'q.C'];
const classFile = (name) => `${name.replace('.', '/')}.class`;
const NAMES = [
  ...CLASSES.map(classFile),
  'META-INF/versions/11/p/A.class',
  'META-INF/versions/11/reference.conf',
  'META-INF/LICENSE',
  'reference.conf',
  'p/words.properties',
  SERVICE,
];
const ATTRIBUTES = [
  'Created-By: #',
  'Multi-Release: true',
  'Implementation-Version: #',
  'Sealed: true',
  'Class-Path: 3.jar 1/ absent.jar',
  '\nName: q/\nSpecification-Title: #',
];

/** It prints classes, their packages' facts, services and a bundle, which the JDK finds for it. */
const probe = (more) => `import java.util.*;
class Probe {
  static void show(String what, java.util.concurrent.Callable<Object> look) {
    try { System.out.println(what + " " + look.call()); }
    catch (Throwable thrown) { System.out.println(what + " " + thrown.getClass()); }
  }
  public static void main(String[] names) throws Exception {
    for (var name : List.of("p.A", "p.B", "q.C")) show(name, () -> {
      var type = Class.forName(name);
      var facts = type.getPackage();
      return Arrays.asList(type.getConstructor().newInstance(), facts.getImplementationVersion(), facts.getSpecificationTitle(), facts.isSealed());
    });
    show("services", () -> ServiceLoader.load(Runnable.class).stream().map(ServiceLoader.Provider::get).toList());
    show("bundle", () -> ResourceBundle.getBundle("p." + "words").getString("from"));
    ${more}
  }
}`;
/** A jar that is started must have a manifest of its own. */
const RESOURCES = `for (var name : names) for (var url : Collections.list(ClassLoader.getSystemResources(name))) {
      var text = new String(url.openStream().readAllBytes(), "ISO-8859-1");
      if (!name.endsWith(".MF") || text.contains("Of-Test")) show(name, text::hashCode);
    }`;

const parts = (most) =>
  fc.array(
    fc.record({
      isFolder: fc.integer({ min: 0, max: 3 }).map((chance) => chance === 3),
      names: fc.subarray(NAMES, { minLength: 1, maxLength: most }),
      attributes: fc.option(fc.subarray(ATTRIBUTES, { maxLength: most - 1 }), { freq: 3 }),
    }),
    { minLength: 2, maxLength: 4 },
  );
const cases = fc.oneof(
  fc.record({ readsResources: fc.constant(true), parts: parts(6) }),
  fc.record({ readsResources: fc.constant(false), parts: parts(2) }),
);
const jar = (names, attributes = null) => ({ isFolder: false, names, attributes });
/** One of each kind of export, whatever the seed. */
const EXAMPLES = [
  {
    readsResources: false,
    parts: [jar(['p/A.class', SERVICE], ['Created-By: #']), jar(['q/C.class', 'p/words.properties'])],
  },
  { readsResources: true, parts: [jar(NAMES, ATTRIBUTES.slice(1, 3)), jar(NAMES, ATTRIBUTES.slice(5))] },
  { readsResources: true, parts: [{ ...jar(NAMES, ATTRIBUTES), isFolder: true }, jar(NAMES)] },
];

async function compileClasses(box, jdk) {
  const sources = CLASSES.map((name) => {
    const [folder, type] = name.split('.');
    const body = 'public void run() {} public String toString() { return "from #"; }';
    return box.write(`source/${type}.java`, `package ${folder}; public class ${type} implements Runnable { ${body} }`);
  });
  await box.output([`${jdk.home}/bin/javac`, ...FOR_SHORT_RUN, '-d', 'classes', ...sources]);
}

/** Each file tells which part it came from. Returns the part's place on the class path. */
function writePart(box, { isFolder, names, attributes }, index) {
  const contentOf = (name) => {
    const plain = name.replace('META-INF/versions/11/', '');
    const mark = plain === name ? index : 'vwxy'[index];
    if (name === SERVICE) return `${CLASSES[index % 3]}\n`;
    if (!name.endsWith('.class')) return `from=${mark}\n`;
    return readFileSync(box.path(`classes/${plain}`), 'latin1').replace('from #', `from ${mark}`);
  };
  const manifest = attributes && ['Of-Test: #', ...attributes, ''].join('\n').replaceAll('#', index);
  const files = [...(manifest ? [[MANIFEST, manifest]] : []), ...names.map((name) => [name, contentOf(name)])].map(
    ([name, text]) => [name, Buffer.from(text, 'latin1')],
  );
  if (!isFolder) return box.write(`parts/${index}.jar`, zipSync(Object.fromEntries(files)));
  for (const [name, content] of files) box.write(`parts/${index}/${name}`, content);
  return box.path(`parts/${index}`);
}

describeOnEachJdk('an export', (test, jdk) => {
  test('sees the classes, resources and packages that the run sees', async (box) => {
    await compileClasses(box, jdk);
    mkdirSync(box.path('scripts'));
    const scripts = ['', RESOURCES].map((more, index) => box.script(`scripts/${index}`, 'java', probe(more)));
    const kinds = new Set();
    const compare = async ({ readsResources, parts }) => {
      const script = scripts[Number(readsResources)];
      const env = { CLASSPATH: parts.map((part, index) => writePart(box, part, index)).join(':') };
      const run = await box.output([script, ...NAMES, MANIFEST], { env });
      expect((await box.run(['shebang-run', 'export', script, '-o', 'out.jar'], { env })).status).toBe(0);
      rmSync(box.path('parts'), { recursive: true });
      const start = [`${jdk.home}/bin/java`, '-jar', 'out.jar', ...NAMES, MANIFEST];
      expect(await box.output(start, { env: { XDG_CACHE_HOME: box.path('unpacked') } })).toBe(run);
      const manifest = Buffer.from(unzipSync(readFileSync(box.path('out.jar')))[MANIFEST]).toString();
      kinds.add(/Relaunch|ExportAgent/.exec(manifest)?.[0] ?? 'flat');
    };
    await fc.assert(fc.asyncProperty(cases, compare), {
      numRuns: Number(process.env.RUNS ?? (IS_MATRIX ? 14 : EXAMPLES.length)),
      examples: EXAMPLES.map((example) => [example]),
      endOnFailure: true,
    });
    expect([...kinds].sort()).toEqual(['ExportAgent', 'Relaunch', 'flat']);
  });
});
