import { describeContract } from './suite.ts';

// C++ has C's driver and programs.
describeContract('c++');
