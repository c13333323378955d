const MOST = 10_000;

/** The latest ETags, by path. One that is forgotten is read again before the next PATCH. */
export function createEtagMemory() {
  const etags = new Map<string, string>();
  return {
    get: (path: string) => etags.get(path),
    set(path: string, etag: string): void {
      etags.delete(path);
      etags.set(path, etag);
      if (etags.size > MOST) etags.delete(etags.keys().next().value ?? '');
    },
  };
}
