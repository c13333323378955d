import type { OnProgress } from '../recordings/recording.ts';

const INTERVAL_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

/** Shows progress on one line of a terminal. A short audit shows none. */
export function createProgress(write: (text: string) => void, now = () => performance.now()) {
  let last = now();
  let isShown = false;
  const show: OnProgress = (stage, entries, share) => {
    if (now() - last < INTERVAL_MS) return;
    [last, isShown] = [now(), true];
    const percent = share === undefined ? '' : `, ${Math.min(100, Math.floor(share * 100))}%`;
    write(`${CLEAR_LINE}${stage}: ${entries} entries${percent}`);
  };
  return { show, clear: () => void (isShown && write(CLEAR_LINE)) };
}
