export type Json = Readonly<Record<string, unknown>>;

export const URI_KEYS: readonly string[] = ['uri', 'targetUri'];
/** The values of these keys are never rewritten, because a server must get them back unchanged. */
const OPAQUE_KEYS = ['data', 'arguments'];

export function isJson(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Returns a deep copy of some JSON, with each value replaced by what `change` returns for it. */
export function rewrite(json: unknown, change: (key: string, value: unknown) => unknown, key = ''): unknown {
  if (OPAQUE_KEYS.includes(key)) return json;
  const value = change(key, json);
  if (Array.isArray(value)) return value.map((item) => rewrite(item, change));
  return isJson(value)
    ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, rewrite(item, change, name)]))
    : value;
}
