import { writeAboveStatusLine } from '../../../system/status-line.ts';
import { withoutCredentials } from './downloads.ts';

const PATIENCE_SECONDS = 15;
const TIMEOUT_MS = 60_000;

/** By itself, Maven waits half an hour for a server's next byte. Each of its HTTP clients has its own property. */
export const TIMEOUTS: readonly string[] = [
  'maven.wagon.rto',
  'aether.connector.requestTimeout',
  'aether.transport.http.requestTimeout',
].map((name) => `-D${name}=${TIMEOUT_MS}`);

/** Names the download that Maven is waiting for, whenever its log has stood still for a while. */
export async function watchForStalls<Result>(readLog: () => string, work: () => Promise<Result>): Promise<Result> {
  let [seen, quietSeconds] = ['', 0];
  const timer = setInterval(() => {
    const log = readLog();
    [seen, quietSeconds] = [log, log === seen ? quietSeconds + 1 : 0];
    const url = quietSeconds === PATIENCE_SECONDS && findPendingDownload(log);
    if (url) writeAboveStatusLine(`shebang-run: Maven is still waiting for ${url}\n`);
  }, 1000);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}

/**
 * The address of the last download that was begun and has not ended. Downloads are matched by file name, because a file
 * that one repository lacks may have come from another.
 */
export function findPendingDownload(log: string): string | undefined {
  const pending = new Map<string, string>();
  for (const [, verb, url = ''] of log.matchAll(/\bDownload(ing|ed) from .*?: (\w+:\/\S+)/g)) {
    const name = url.replace(/.*\//, '');
    pending.delete(name);
    if (verb === 'ing') pending.set(name, withoutCredentials(url));
  }
  return [...pending.values()].at(-1);
}
