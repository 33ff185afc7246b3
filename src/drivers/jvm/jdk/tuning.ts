/**
 * Turns off bytecode verification, which takes up to a fifth of a large tool's time. With IgnoreUnrecognizedVMOptions,
 * a JDK that has dropped BytecodeVerificationRemote still starts.
 */
export const WITHOUT_VERIFYING: readonly string[] = [
  '-XX:+IgnoreUnrecognizedVMOptions',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];
