import { describeContract } from './suite.ts';

describeContract('poly --main');
