import { describe, expect, test } from 'vitest';
import { filesInAnnotations, pathsIn, watchInputs } from '../../../../../src/drivers/jvm/toolkit/inputs.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

test.each([
  ['none in a flag', ['-g'], []],
  ['each entry of a separate value', ['-cp', 'a:b'], ['a', 'b']],
  ['each piece after = and commas', ['--patch-module=m=a,b'], ['m', 'a', 'b']],
  ['the piece after a colon', ['-javaagent:a.jar'], ['a.jar']],
  ['a file of arguments', ['@options'], ['options']],
  ['a value with a space, whole and in pieces', ['-Xplugin:P a'], ['P a', 'P', 'a']],
])('the possible paths of an option: %s', (_, option, paths) => {
  expect(pathsIn(option)).toEqual(paths);
});

test.each([
  ['a path', '@a.Template ("mail/my-body.html") class A {}', ['mail/my-body.html']],
  ['a path after a string with a bracket', '@A(b = ")\\"", c = "d.txt")', ['d.txt']],
  ['no string without an extension', '@A("word") @B("end.")', []],
  ['no string outside an annotation', '@A(1) String b = f("c.txt");', []],
])('the files that annotations name: %s', (_, code, files) => {
  expect(filesInAnnotations(code)).toEqual(files);
});

describe('the inputs of a compilation', () => {
  /** `~` stands for the folder of the files. Returns the guards as `KIND PATH`, and the rest of the report. */
  function watched({ files = {}, forCompiler = [], forCompilerJvm = [], classPath = [], report = [], code = '' }) {
    const folder = folderWith(files);
    const real = (words) => words.map((word) => word.replace('~', folder));
    const request = {
      options: { forCompiler: real(forCompiler), forCompilerJvm: real(forCompilerJvm) },
      classPath: real(classPath),
      source: { path: `${folder}/s`, bytes: Buffer.from(code) },
    };
    const inputs = probeWith();
    const rest = watchInputs(request, report.map(real), { inputs, startedAt: Date.now() });
    return { rest, guards: inputs.guards.map(({ kind, subject }) => `${kind} ${subject.replace(folder, '~')}`) };
  }
  const files = { 'lib/p/A.class': '', 'lib/notes.txt': '' };

  test('are the files, places and listings of the report, whose other pairs are returned', () => {
    const report = [
      ['file', '~/a'],
      ['place', '~/b'],
      ['listing', '~/c/.java'],
      ['main-class', 'M'],
    ];
    expect(watched({ report })).toEqual({
      guards: ['stamp ~/a', 'realPath ~/b', 'listing ~/c//*.java'],
      rest: [['main-class', 'M']],
    });
  });

  test.each([
    ['javac', { forCompiler: ['--module-path=~/a.jar'] }],
    ["javac's JVM", { forCompilerJvm: ['-javaagent:~/a.jar'] }],
    ['an /env command', { report: [['path-option', '--module-path=~/a.jar']] }],
  ])('include a file in an option of %s', (_, given) => {
    expect(watched(given).guards).toEqual(['stamp ~/a.jar']);
  });

  test.each(['-d', '-s', '-h', '-Xlog'])('leave out the output of %s', (name) => {
    const forCompiler = name === '-Xlog' ? ['-Xlog:gc:~/lib'] : [name, '~/lib'];
    expect(watched({ files, forCompiler }).guards).toEqual([]);
  });

  test('include only the code in a folder that javac searches', () => {
    const { guards } = watched({ files, forCompiler: ['-sourcepath', '~/lib'] });
    expect(guards).toContain('stamp ~/lib/p/A.class');
    expect(guards).not.toContain('stamp ~/lib/notes.txt');
  });

  test.each(['-processorpath', '--processor-path'])('include every file in a folder of %s', (name) => {
    expect(watched({ files, forCompiler: [name, '~/lib'] }).guards).toContain('stamp ~/lib/notes.txt');
  });

  test.each(['-Aout=~/lib', '-Dout=~/lib'])('include only the place of the folder in %s', (option) => {
    expect(watched({ files, forCompiler: [option] }).guards).toEqual(['realPath ~/lib']);
  });

  test.each(['javax.annotation.processing.Processor', 'com.sun.source.util.Plugin'])(
    'include every file in a class path folder that offers a %s',
    (service) => {
      const { guards } = watched({
        files: { ...files, [`lib/META-INF/services/${service}`]: '' },
        classPath: ['~/lib'],
      });
      expect(guards).toContain('stamp ~/lib/notes.txt');
    },
  );

  const mayBeRead = [
    'stamp ~/lombok.config',
    'stamp ~/p/lombok.config',
    'stamp ~/a.txt',
    'stamp a.txt',
    'stamp ~/lib/p/A.class',
  ];
  const annotated = { files, classPath: ['~/lib'], code: '@A("a.txt")' };

  test('include what a processor may have read, if one ran', () => {
    const { guards } = watched({
      ...annotated,
      report: [
        ['file', '~/p/B.java'],
        ['ran-processors', 'true'],
      ],
    });
    expect(guards).toEqual(expect.arrayContaining(mayBeRead));
  });

  test('leave out what a processor might read, if none ran', () => {
    const { guards } = watched({ ...annotated, report: [['file', '~/p/B.java']] });
    expect(guards.filter((guard) => mayBeRead.includes(guard))).toEqual([]);
  });
});
