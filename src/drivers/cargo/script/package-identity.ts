import { type Job, optionTexts } from '../../../prepare/job.ts';
import type { Lock } from '../../../script/lock-file.ts';
import { LOCAL_SOURCE } from '../libraries/cargo-lock.ts';
import type { EmbeddedManifest } from './embedded-manifest.ts';
import { editionOf, type PackageIdentity, tableAt } from './manifest.ts';
import { packageNameOf } from './rust-script.ts';

/** What a script's package is called and built as, and the options that are left for rustc. */
export function identifyPackage(
  embedded: EmbeddedManifest,
  { libraries }: Lock,
  newestEdition: string,
  job: Job,
): Required<PackageIdentity> & { options: string[] } {
  const wanted = String(tableAt(embedded.data, 'package').name ?? packageNameOf(job.script));
  const name = libraries.some((crate) => crate.name === wanted) ? `${wanted}-script` : wanted;
  // rustc accepts `--edition` only once, and cargo passes it. So the header's edition goes into the manifest.
  const words = optionTexts(job).flatMap((word) => (word.startsWith('--edition=') ? word.split('=') : word));
  const edition = words.find((_, index) => words[index - 1] === '--edition') ?? editionOf(embedded, newestEdition);
  const options = words.filter((word, index) => word !== '--edition' && words[index - 1] !== '--edition');
  const isOnce = (crate: string): boolean => libraries.filter((other) => other.name === crate).length === 1;
  const local = libraries
    .filter(({ source }) => source === LOCAL_SOURCE)
    .map((crate) => crate.name)
    .filter(isOnce);
  const keepsSymbols = options.some((word) => /^(-g$|(-C|--codegen=)?debuginfo=)/.test(word));
  return { name, edition, local, keepsSymbols, options };
}
