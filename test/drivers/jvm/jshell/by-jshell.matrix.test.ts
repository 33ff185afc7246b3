// The same expectations, with every script left to JShell. In their own files, most of these scripts go to javac.
import { describeContract } from '../../../contract/suite.ts';

process.env.SHEBANG_RUN_JSHELL_ENGINE = 'jshell';

describeContract('jshell');
await import('./dialect.test.ts');
await import('./errors.test.ts');
await import('./options.test.ts');
