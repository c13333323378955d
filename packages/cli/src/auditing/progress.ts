import type { OnProgress } from '../recordings/recording.ts';
import type { Terminal } from '../terminal.ts';

const INTERVAL_MS = 250;

/** Reports progress to a terminal's status line. A short audit shows none. */
export function createProgress(status: Terminal['status'], now = () => performance.now()): OnProgress {
  let last = now();
  return (stage, entries, share) => {
    if (now() - last < INTERVAL_MS) return;
    last = now();
    const percent = share === undefined ? '' : `, ${Math.min(100, Math.floor(share * 100))}%`;
    status?.(`${stage}: ${entries} entries${percent}`);
  };
}
