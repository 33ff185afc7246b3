import type { DriverName, Profile } from '../profile/profile.ts';
import type { Driver } from './driver.ts';
import { java } from './jvm/java.ts';
import { jshell } from './jvm/jshell.ts';
import { plain } from './plain.ts';

const DRIVERS: Readonly<Record<DriverName, Driver>> = { jshell, java };

export function driverOf({ driver }: Profile): Driver {
  return driver === undefined ? plain : DRIVERS[driver];
}
