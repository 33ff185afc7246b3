import { describe, expect, test } from 'vitest';
import { javaFxOptions, quietOptions } from '../../../../src/drivers/jvm/command.ts';

describe('JavaFX', () => {
  test.each(['javafx-base-21-linux.jar', 'javafx.controls.jar', 'jdk-jsobject-24.jar'])(
    '%s goes on the module path',
    (jar) => {
      expect(javaFxOptions({ classPath: ['/gson.jar', `/m/${jar}`], jvmOptions: ['-proc'] })).toEqual([
        `--module-path=/m/${jar}`,
        '--add-modules=ALL-MODULE-PATH',
      ]);
    },
  );

  test('a jar that only has javafx in its name stays on the class path', () => {
    expect(javaFxOptions({ classPath: ['/ikonli-javafx-12.jar'], jvmOptions: [] })).toEqual([]);
  });

  test.each(['--module-path=/m', '-p'])("the script's own %s is left alone", (option) => {
    expect(javaFxOptions({ classPath: ['/javafx-base-21.jar'], jvmOptions: [option] })).toEqual([]);
  });
});

test.each([
  [
    'the log and perf data are off by default',
    '-Xmx1g',
    ['-Xlog:disable', '-Xlog:all=error:stderr', '-XX:-UsePerfData'],
  ],
  ["the caller's -Xlog is not undone", '-Xlog:gc', ['-XX:-UsePerfData']],
  ["the caller's -verbose is not undone", '-verbose:class', ['-XX:-UsePerfData']],
  ["the caller's UsePerfData is not undone", '-XX:+UsePerfData', ['-Xlog:disable', '-Xlog:all=error:stderr']],
])('%s', (_, callers, expected) => expect(quietOptions(callers)).toEqual(expected));
