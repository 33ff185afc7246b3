import { IN_WORKSPACE } from './projects/go.ts';
import { describeStaleness } from './suite.ts';

describeStaleness('go, in a workspace', IN_WORKSPACE);
