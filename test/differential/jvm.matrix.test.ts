import { describeDifferential } from './suite.ts';

describeDifferential('jshell', 'java');
