import type { XmlNode } from '../xml.ts';
import { artifactOf } from './coordinate.ts';
import { dependencyNode } from './pom.ts';

const IDENTITY = { groupId: 'org.apache.maven.plugins', artifactId: 'maven-dependency-plugin', version: '3.6.1' };
/**
 * The plugin's own libraries, at the versions that it has anyway. Their dependencies are excluded, because our goals
 * need none of them.
 */
const WITHOUT_DEPENDENCIES = {
  'commons-io:commons-io': '2.13.0',
  'org.apache.maven.doxia:doxia-sink-api': '1.11.1',
  'org.apache.maven.reporting:maven-reporting-impl': '3.2.0',
  'org.apache.maven.shared:maven-artifact-transfer': '0.13.1',
  'org.apache.maven.shared:maven-common-artifact-filters': '3.3.2',
  'org.apache.maven.shared:maven-dependency-analyzer': '1.13.2',
  'org.codehaus.plexus:plexus-archiver': '4.8.0',
  'org.codehaus.plexus:plexus-i18n': '1.0-beta-10',
  'org.sonatype.plexus:plexus-build-api': '0.0.7',
};

export const PLUGIN: string = Object.values(IDENTITY).join(':');

/** The `build` of a POM under which the plugin has 17 jars in place of 53. That saves a fifth of a run of Maven. */
export function trimmedPluginNode(): XmlNode {
  const dependencies = Object.entries(WITHOUT_DEPENDENCIES).map(([name, version]) =>
    dependencyNode(artifactOf({ name, version }), '', true),
  );
  return ['build', [['plugins', [['plugin', [...Object.entries(IDENTITY), ['dependencies', dependencies]]]]]]];
}
