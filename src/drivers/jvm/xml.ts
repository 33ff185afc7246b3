import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { attempt } from '../../system/files.ts';

/** An element to write. Its content is text or a list of elements. */
export type XmlNode = readonly [name: string, content: string | undefined | readonly XmlNode[]];

/**
 * The root element as a list of one, or an empty list if the text is not XML. Like Maven, this accepts HTML's entities,
 * control characters, blanks before the declaration and text after the root.
 */
export function readXml(text: string): XmlElement[] {
  const document = (/^.*<\/(project|settings)\s*>/s.exec(text)?.[0] ?? text).trimStart().replace(/\p{Cc}/gu, ' ');
  return [attempt(() => parseXml(document, { ignoreUndefinedEntities: true }).root) ?? []].flat();
}

/** The elements at a path such as `profiles/profile`, in which `*` is any name. */
export function select(parents: readonly XmlElement[], path: string): XmlElement[] {
  const step = (elements: readonly XmlElement[], name: string): XmlElement[] =>
    elements
      .flatMap(({ children }) => children.filter((child) => child instanceof XmlElement))
      .filter((child) => name === '*' || child.name === name);
  return path.split('/').reduce(step, [...parents]);
}

export function textsAt(parents: readonly XmlElement[], path: string): string[] {
  return select(parents, path).map(({ text }) => text.trim());
}

export function escapeXml(text: string): string {
  return text.replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** An element with nothing in it is left out. */
export function writeXml([name, content = '']: XmlNode, indent = ''): string {
  if (typeof content === 'string') return content && `${indent}<${name}>${escapeXml(content)}</${name}>\n`;
  const inner = content.map((element) => writeXml(element, `${indent}  `)).join('');
  return inner && `${indent}<${name}>\n${inner}${indent}</${name}>\n`;
}
