import { WITHOUT_MANIFEST } from './projects/rust.ts';
import { describeStaleness } from './suite.ts';

describeStaleness('rust, without a manifest', WITHOUT_MANIFEST);
