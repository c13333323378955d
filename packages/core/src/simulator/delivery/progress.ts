import type { NetworkTime } from '../../base/ports.ts';

const POLL_MS = 20;

function deferred() {
  let [resolve, reject]: [() => void, (error: unknown) => void] = [() => undefined, () => undefined];
  const promise = new Promise<void>((...settlers) => ([resolve, reject] = settlers));
  promise.catch(() => undefined);
  return { promise, resolve, reject };
}

/** Lets control calls wait for the workers that post in the background. */
export class Progress {
  private next = deferred();

  /** Makes the waiting calls check their conditions again. */
  readonly notify = (): void => {
    this.next.resolve();
    this.next = deferred();
  };

  /** Rejects the waiting calls. If none is waiting, the next control call repeats the work and gets the error itself. */
  readonly fail = (error: unknown): void => {
    this.next.reject(error);
    this.next = deferred();
  };

  /**
   * Waits while the condition holds, and returns whether it held at all. Pass `time` to poll as well, for a
   * condition that depends on real time or on another instance.
   */
  async waitWhile(condition: () => boolean | Promise<boolean>, time?: NetworkTime): Promise<boolean> {
    for (let waited = false; ; waited = true) {
      // The promise is taken first, so that a change during the check is not missed.
      const { promise } = this.next;
      if (!(await condition())) return waited;
      await promise.finally(time?.after(POLL_MS, this.notify));
    }
  }
}
