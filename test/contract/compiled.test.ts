import { describeContract } from './suite.ts';

describeContract('c', 'c++', 'go', 'rust');
