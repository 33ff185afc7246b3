import { projectIn } from './projects/c.ts';
import { describeStaleness } from './suite.ts';

describeStaleness('c', projectIn('c', 'cc'));
