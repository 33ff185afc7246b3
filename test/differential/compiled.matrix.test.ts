import { describeDifferential } from './suite.ts';

describeDifferential('c', 'c++', 'go', 'rust');
