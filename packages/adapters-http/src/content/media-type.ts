export const JSON_TYPE = 'application/json';
const MERGE_PATCH_TYPE = 'application/merge-patch+json';

export const withCharset = (type: string): string => `${type}; charset=UTF-8`;
export const jsonTypeFor = (method: string): string => (method === 'PATCH' ? MERGE_PATCH_TYPE : JSON_TYPE);

/** Parses a Content-Type or Content-Disposition leniently: an unquoted value may hold spaces. Names are lower-cased. */
export function parseMediaType(header: string | null | undefined): { type: string; parameters: Map<string, string> } {
  const [type = ''] = (header ?? '').split(';', 1);
  const found = (header ?? '').matchAll(/;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g);
  const parameters = new Map(
    [...found].map(([, name = '', quoted, bare = '']) => [
      name.toLowerCase(),
      quoted?.replace(/\\(.)/g, '$1') ?? bare.trim(),
    ]),
  );
  return { type: type.trim().toLowerCase(), parameters };
}
