import { WITH_CRATES } from './projects/rust.ts';
import { describeStaleness } from './suite.ts';

describeStaleness('rust, with crates', WITH_CRATES);
