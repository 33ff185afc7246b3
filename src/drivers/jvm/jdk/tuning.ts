/** For a large tool whose classes need no verifying, which is up to a fifth of its time. A JDK may drop that option. */
export const WITHOUT_VERIFYING: readonly string[] = [
  '-XX:+IgnoreUnrecognizedVMOptions',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];
