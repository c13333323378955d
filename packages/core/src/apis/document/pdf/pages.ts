import { readObjects } from './objects.ts';
import { hasPdfHeader } from './scan.ts';
import { asDictionary, Reference, type Value } from './syntax.ts';

/**
 * Counts the leaves of a PDF's page tree, and ignores its /Count. Returns 0 if the file cannot be read. The time is
 * linear in the file's size, and the amount of decompressed data is limited.
 */
export function countPages(bytes: Uint8Array): number {
  const file = hasPdfHeader(bytes) ? readObjects(bytes) : undefined;
  if (!file) return 0;
  const resolve = (value: Value | undefined) => (value instanceof Reference ? file.objects.get(value.number) : value);

  const waiting = [asDictionary(resolve(file.root))?.['/Pages']];
  const walked = new Set<Value[]>();
  let pages = 0;
  while (waiting.length > 0) {
    const node = asDictionary(resolve(waiting.pop()));
    const kids = resolve(node?.['/Kids']);
    if (node?.['/Type'] === '/Page') pages++;
    else if (!Array.isArray(kids) || walked.has(kids)) return 0;
    else {
      walked.add(kids);
      for (const kid of kids) waiting.push(kid);
    }
  }
  return pages;
}
