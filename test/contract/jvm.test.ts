import { describeContract } from './suite.ts';

describeContract('jshell', 'java');
