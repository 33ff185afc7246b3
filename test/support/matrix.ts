/** CI runs every behaviour under each launcher, JDK and reference tool. Without this, each runs once. */
export const IS_MATRIX = Boolean(process.env.SHEBANG_RUN_TEST_MATRIX);

/** The cases that differ only in form: all in the matrix, else the last. */
export function variants(cases) {
  return IS_MATRIX ? cases : cases.slice(-1);
}

/** How often to try a property: the same seed gives the first fifth of the matrix's cases. */
export function runs(inMatrix) {
  return IS_MATRIX ? inMatrix : inMatrix / 5;
}
