import type { Probe } from '../../../system/probe.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { type KotlinTools, kotlinArchive } from '../kotlin/run-compiler.ts';
import type { Toolkit } from '../toolkit/toolkit.ts';
import type { Archive } from './archive.ts';
import { compilerArchive } from './for-compiler.ts';
import { type LibraryRecipe, libraryArchive } from './for-libraries.ts';

type Recipe =
  | { readonly kind: 'compiler'; readonly jdk: Jdk; readonly toolkit: Toolkit }
  | ({ readonly kind: 'kotlin' } & KotlinTools)
  | ({ readonly kind: 'libraries' } & LibraryRecipe);

export function archiveFrom(recipe: Recipe, probe: Probe): Archive {
  if (recipe.kind === 'compiler') return compilerArchive(recipe.jdk, recipe.toolkit);
  return recipe.kind === 'kotlin' ? kotlinArchive(recipe) : libraryArchive(recipe, probe);
}
