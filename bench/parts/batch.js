import { atMost, compare } from '../figures.js';
import { launchWorker } from '../processes.js';
import { mediansInTurns } from '../timing.js';

const updating = (rows) => () => {
  const worker = launchWorker('batch');
  return worker.ask(rows).finally(worker.stop);
};

export async function measure() {
  const { small, large } = await mediansInTurns(
    { small: updating(10_000), large: updating(100_000) },
    { rounds: 3, warmUp: 0 },
  );
  return [compare('a bulk update of 100,000 rows', large, 'one of 10,000', small, { target: atMost(12) })];
}
