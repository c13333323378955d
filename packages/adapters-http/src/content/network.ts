// Bounded waits, and the causes of network failures.

export function checkMilliseconds(values: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined || (typeof value === 'number' && value > 0 && value < 2 ** 31)) continue;
    throw new TypeError(`${name} must be a number of milliseconds above 0 and below 2^31, not ${String(value)}.`);
  }
}

/** Rejects once the time is up or the caller aborts, even if `work` ignores its signal. */
export async function within<T>(
  milliseconds: number,
  caller: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  caller?.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const timer = setTimeout(() => controller.abort(new DOMException('The time is up.', 'TimeoutError')), milliseconds);
  const abort = () => controller.abort(caller?.reason);
  caller?.addEventListener('abort', abort);
  try {
    return await new Promise<T>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      work(signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    caller?.removeEventListener('abort', abort);
  }
}

/** Waits for this time. It rejects with the signal's reason if that aborts first. */
export function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<unknown> {
  const untilTimeIsUp = within(Math.max(1, milliseconds), signal, () => new Promise(() => undefined));
  return untilTimeIsUp.catch(() => signal?.throwIfAborted());
}

/** `fetch` never connects to the ports of other protocols, such as 6000 or 10080, so another attempt cannot help. */
export const BLOCKED_PORT = 'BLOCKED_PORT';

export const describeBlockedPort = (url: string): string =>
  `fetch blocks port ${new URL(url).port}, so nothing was sent. Use another port.`;

/** Returns the innermost code among an error's causes, such as ECONNREFUSED. A message could quote a secret header. */
export function causeCodeOf(error: unknown): string {
  let found = 'NETWORK_ERROR';
  for (let depth = 0; depth < 5 && typeof error === 'object' && error !== null; depth++) {
    const { name, message, code, cause } = error as Record<string, unknown>;
    if (name === 'TimeoutError') return 'TIMEOUT';
    // Node has no code for this failure.
    if (message === 'bad port') return BLOCKED_PORT;
    if (typeof code === 'string' && /^[A-Z][A-Z0-9_]{2,60}$/.test(code)) found = code;
    error = cause;
  }
  return found;
}
