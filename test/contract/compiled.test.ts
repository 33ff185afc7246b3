import { describeContract } from './suite.ts';

describeContract('c', 'go', 'rust');
