/** Stands for a store, a hook or a peer that hangs. */
export const never = () => new Promise(() => undefined);

/** Runs `work(index)` `count` times concurrently, and returns the results. */
export const atOnce = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index)));

/** Options of `createHttpSender` under which a busy machine does not make a post time out. */
export const PATIENT = { timeoutMs: 40_000, patienceMs: 30_000 };
