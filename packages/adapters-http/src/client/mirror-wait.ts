// Bounds the time for which a call waits for the mirror's store, and reports what makes the mirror lag.
import { within } from '../content/network.ts';
import { callHook, emit } from '../hooks.ts';
import { timeoutOf, type CallOptions, type ClientOptions } from './options.ts';

const LAGS = "The mirror's store failed or did not answer, so the mirror may lag.";
const warn = () => console.warn(`mwdk client: ${LAGS} See onMirrorError.`);

function reportMirrorError(options: ClientOptions, error: unknown): void {
  emit(options, { type: 'problem', source: 'client', problem: 'mirrorFailed', message: LAGS });
  callHook('onMirrorError', options.onMirrorError ?? warn, error);
}

const warnOfRead = () =>
  console.warn('mwdk client: The read after a write failed, so the mirror may lag. See onMirrorError.');

/** Reports the failure of a read that was sent only for the mirror. `onTelemetry` has already received it as a call. */
export function reportFailedRead(options: ClientOptions, error: unknown): void {
  callHook('onMirrorError', options.onMirrorError ?? warnOfRead, error);
}

/**
 * Starts work on the mirror, and waits for it. Returns undefined, and reports why, if the work fails or takes too long.
 * It never rejects. Work that is not waited for goes on, and its `signal` aborts.
 */
export type MirrorWait = <T>(work: (signal: AbortSignal) => Promise<T>) => Promise<T | undefined>;

/** Makes the MirrorWait of one call. All its waits together last `timeoutMs` at most, and end with the call's signal. */
export function createMirrorWait(options: ClientOptions, call: CallOptions, onFailure: () => void): MirrorWait {
  const timeoutMs = timeoutOf(options, call);
  let leftMs = timeoutMs;
  return async (work) => {
    const abandoned = new AbortController();
    const running = work(abandoned.signal).catch((error: unknown) => {
      onFailure();
      reportMirrorError(options, error);
      return undefined;
    });
    const start = performance.now();
    try {
      if (leftMs > 0) return await within(leftMs, call.signal, () => running);
    } catch {
      leftMs = 0;
      const late = new DOMException(`The mirror's store did not answer within ${timeoutMs} ms.`, 'TimeoutError');
      if (!call.signal?.aborted) reportMirrorError(options, late);
    } finally {
      // A wait that ended in time leaves at least a millisecond, so that the next one is tried, and reported if it fails.
      if (leftMs > 0) leftMs = Math.max(1, leftMs - (performance.now() - start));
    }
    onFailure();
    abandoned.abort();
    return undefined;
  };
}
