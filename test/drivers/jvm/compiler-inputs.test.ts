import { expect, test } from 'vitest';
import { makeLibrary } from '../../support/jdk.ts';
import { variants } from '../../support/matrix.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { printing } from './scripts.ts';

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
