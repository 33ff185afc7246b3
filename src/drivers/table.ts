import type { DriverName, Profile } from '../profile/profile.ts';
import { cargo } from './cargo/cargo.ts';
import { cc } from './cc/cc.ts';
import type { Driver } from './driver.ts';
import { escript } from './escript/escript.ts';
import { go } from './go/go.ts';
import { guile } from './guile/guile.ts';
import { java } from './jvm/java/java.ts';
import { jshell } from './jvm/jshell/jshell.ts';
import { kotlin } from './jvm/kotlin/kotlin.ts';
import { m4 } from './m4/m4.ts';
import { ocaml } from './ocaml/ocaml.ts';
import { plain } from './plain.ts';
import { poly } from './poly/poly.ts';
import { sqlite3 } from './sqlite3/sqlite3.ts';

const DRIVERS: Readonly<Record<DriverName, Driver>> = {
  jshell,
  java,
  kotlin,
  escript,
  guile,
  m4,
  ocaml,
  poly,
  sqlite3,
  cc,
  go,
  cargo,
};

export function driverOf({ driver }: Profile): Driver {
  return driver === undefined ? plain : DRIVERS[driver];
}
