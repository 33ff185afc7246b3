import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeLibrary } from '../../support/jdk.ts';
import { IS_MATRIX, variants } from '../../support/matrix.ts';
import { mavenSandbox } from '../../support/maven.ts';

const printing = (expression) => `class A { public static void main(String[] a) { System.out.print(${expression}); } }`;
/** It writes a class whose constant is its own word, then that of a resource. */
const processor = (
  word,
) => `import javax.annotation.processing.*; import javax.lang.model.*; import javax.lang.model.element.*;
@SupportedAnnotationTypes("*") public class Maker extends AbstractProcessor {
  boolean isDone;
  public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }
  public boolean process(java.util.Set<? extends TypeElement> types, RoundEnvironment round) {
    if (isDone) return false;
    isDone = true;
    try (var out = processingEnv.getFiler().createSourceFile("Made").openWriter()) {
      var more = processingEnv.getFiler().getResource(javax.tools.StandardLocation.SOURCE_PATH, "", "word.txt").getCharContent(true);
      out.write("class Made { static final String WORD = \\"${word} " + more + "\\"; }");
    } catch (java.io.IOException failure) { throw new Error(failure); }
    return false;
  }
}`;

test('a processor, and what it reads, are inputs of a build', async (context) => {
  const box = mavenSandbox(context);
  await makeLibrary(box, 'tool', processor('one'));
  box.write('tool/META-INF/services/javax.annotation.processing.Processor', 'Maker');
  box.write('word.txt', 'a');
  const scripts = variants(['-processorpath', '-cp']).map((option) =>
    box.script(`s${option}`, 'java', `// shebang-run: ${option} tool\n${printing('Made.WORD')}`),
  );
  const outputs = () => Promise.all(scripts.map((script) => box.output([script])));
  expect(await outputs()).toEqual(scripts.map(() => 'one a'));
  await makeLibrary(box, 'tool', processor('two'));
  expect(await outputs()).toEqual(scripts.map(() => 'two a'));
  box.write('word.txt', 'b');
  expect(await box.output([scripts[0]])).toBe('two b');
});

test.runIf(IS_MATRIX)("Lombok's settings hold, beside a script or above it", async (context) => {
  const box = mavenSandbox(context);
  const body = `${printing('new Point()')}\n@lombok.ToString class Point { int x = 1; }`;
  const script = box.script(
    'below/s',
    'java',
    `// shebang-run: -R-Xshare:auto\n//DEPS org.projectlombok:lombok:1.18.42\n${body}`,
  );
  expect(await box.output([script])).toBe('Point(x=1)');
  box.write('lombok.config', 'lombok.toString.includeFieldNames = false');
  expect(await box.output([script])).toBe('Point(1)');
});

test.runIf(IS_MATRIX)(
  'a jar that is rebuilt with the same size and mtime is not served from its old archive',
  async (context) => {
    const box = mavenSandbox(context);
    const script = box.script('s', 'java', `// shebang-run: -cp \${SCRIPT_DIR}/lib.jar\n${printing('Lib.n')}`);
    const build = async (n) => {
      await makeLibrary(box, 'classes', `public class Lib { public static int n = ${n}; }`);
      await box.output([`${box.env.JAVA_HOME}/bin/jar`, '-c0f', 'lib.jar', '-C', 'classes', '.']);
      utimesSync(box.path('lib.jar'), 1e9, 1e9);
    };
    await build(1);
    expect((await box.run(['shebang-run', 'cache', 'warm', script])).status).toBe(0);
    await build(2);
    expect(await box.output([script])).toBe('2');
  },
);
