import { WITH_OWN_MODULE } from './projects/go.ts';
import { describeStaleness } from './suite.ts';

describeStaleness('go, with a module of its own', WITH_OWN_MODULE);
