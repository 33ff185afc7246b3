/** The words in which curl, Go, git and the C library report a network failure, such as "Could not resolve host". */
const NETWORK_FAILURE =
  /dial (tcp|udp)|no such host|(could not|couldn't|failed to) (resolve (host|proxy|address)|connect)|connection (refused|reset)|timed? ?out\b|unreachable|network (error|failure)|proxyconnect|x509|\b(ssl|tls)[ :]|\b(40[137]|50[234]) [A-Z]|got (40[137]|50[234])\b/i;

/** Whether a tool's message says that a server was unreachable or refused access. */
export function blamesNetwork(message: string): boolean {
  return NETWORK_FAILURE.test(message);
}
