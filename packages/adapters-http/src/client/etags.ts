const MAX_ETAGS = 10_000;

/** Remembers the latest ETag of each path, and drops the oldest when full. A PATCH without one reads the resource first. */
export function createEtagMemory() {
  const etags = new Map<string, string>();
  return {
    get: (path: string) => etags.get(path),
    set(path: string, etag: string): void {
      etags.delete(path);
      etags.set(path, etag);
      if (etags.size > MAX_ETAGS) etags.delete(etags.keys().next().value ?? '');
    },
  };
}
