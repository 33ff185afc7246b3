/**
 * Options for a large tool whose classes need no verifying, which takes up to a fifth of its time. The first option
 * keeps a JDK working that has dropped the last.
 */
export const WITHOUT_VERIFYING: readonly string[] = [
  '-XX:+IgnoreUnrecognizedVMOptions',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];
