/** Runs `work` when a place is free. It rejects without running it if the signal aborts first. */
type Limiter = <T>(signal: AbortSignal, work: () => Promise<T>) => Promise<T>;

/** Limits how many calls run at once. The others start in the order in which they came. */
export function createLimiter(places: number): Limiter {
  const waiting = new Set<() => void>();
  let free = places;

  const turn = (signal: AbortSignal) =>
    new Promise<void>((resolve, reject) => {
      waiting.add(resolve);
      signal.addEventListener('abort', () => waiting.delete(resolve) && reject(signal.reason));
    });

  function leave(): void {
    const [next] = waiting;
    if (!next) return void free++;
    waiting.delete(next);
    next();
  }

  return async (signal, work) => {
    signal.throwIfAborted();
    if (free > 0) free--;
    else await turn(signal);
    try {
      return await work();
    } finally {
      leave();
    }
  };
}
