import { pathToFileURL } from 'node:url';
import type { Repository } from '../maven/pom.ts';

/** JBang's names for well-known repositories. Central needs no address, because Maven always has it. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['central', ''],
  ['mavencentral', ''],
  // JCenter has closed, and redirects to Central.
  ['jcenter', ''],
  ['google', 'https://maven.google.com/'],
  ['jitpack', 'https://jitpack.io/'],
  ['jbossorg', 'https://repository.jboss.org/nexus/content/groups/public/'],
  ['redhat', 'https://maven.repository.redhat.com/ga/'],
  ['spring-milestone', 'https://repo.spring.io/milestone'],
  ['spring-snapshot', 'https://repo.spring.io/snapshot'],
  ['jogamp', 'https://jogamp.org/deployment/maven'],
  ['mvnpm', 'https://repo.mvnpm.org/maven2'],
  ['central-portal-snapshots', 'https://central.sonatype.com/repository/maven-snapshots/'],
  ['sonatype-snapshots', 'https://oss.sonatype.org/content/repositories/snapshots'],
  ['s01sonatype-snapshots', 'https://s01.oss.sonatype.org/content/repositories/snapshots'],
  ['sponge', 'https://repo.spongepowered.org/maven'],
]);

/**
 * The repositories to add to Maven's own for `[id=]url`, `[id=]./folder` or an alias; undefined if the text is none of
 * those.
 */
export function readRepository(written: string, locate?: (folder: string) => string): Repository[] | undefined {
  const [, id, target = ''] = /^(?:([^=:/]+)=)?(.*)$/s.exec(written) ?? [];
  const isFolder = locate && /^\.{0,2}\//.test(target);
  const alias = isFolder ? pathToFileURL(locate(target)).href : ALIASES.get(target.toLowerCase());
  if (alias === '') return [];
  if (alias === undefined && !/^[a-z][\w+.-]*:\//i.test(target)) return undefined;
  // The id is kept as it was written, because Maven finds credentials by the id. An id that is made of the address
  // leaves out any password.
  const name = id ?? target.replace(/\/\/[^/@]*@/, '').replace(/\W+/g, '-');
  const url = alias ?? target;
  // Maven would put a repository named central in place of its own. Maven 4 refuses the id local, which can be changed
  // for a folder, since a folder needs no credentials.
  const isReserved = name === 'central' || (name === 'local' && url.startsWith('file:'));
  return [{ id: isReserved ? `${name}-of-script` : name, url }];
}
