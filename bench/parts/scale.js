import { atMost, compare, size } from '../figures.js';
import { launchWorker } from '../processes.js';
import { inTurns, median } from '../timing.js';

const KINDS = { order: 'an order', slots: 'a slot search', inventory: 'an inventory search', clock: 'a clock step' };
const AGAINST = 'the same at 10,000';

export async function measure() {
  const [small, large] = [launchWorker('scale'), launchWorker('scale')];
  try {
    const [smallBytes, largeBytes] = await Promise.all([small.ask({ lines: 10_000 }), large.ask({ lines: 100_000 })]);
    const results = await inTurns(
      { small: () => small.ask({}), large: () => large.ask({}) },
      { rounds: 15, warmUp: 5 },
    );
    const of = (name, kind) => median(results[name].map((millis) => millis[kind]));
    return [
      ...Object.entries(KINDS).map(([kind, work]) =>
        compare(`${work} at 100,000 lines`, of('large', kind), AGAINST, of('small', kind), { target: atMost(1.5) }),
      ),
      compare('memory at 100,000 lines', largeBytes.whole, AGAINST, smallBytes.whole, {
        unit: size,
        target: atMost(10),
      }),
      compare('memory for each line at 100,000 lines', largeBytes.each, AGAINST, smallBytes.each, {
        unit: size,
        target: atMost(1.1),
      }),
    ];
  } finally {
    await Promise.all([small.stop(), large.stop()]);
  }
}
