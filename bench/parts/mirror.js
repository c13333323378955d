import { atMost, compare } from '../figures.js';
import { launchWorker } from '../processes.js';
import { inTurns, median } from '../timing.js';

const KINDS = { lookup: "a mirror's lookup by `externalId`", reconcile: 'reconciling 100 open orders' };

export async function measure() {
  const [small, large] = [launchWorker('mirror'), launchWorker('mirror')];
  try {
    await Promise.all([small.ask({ orders: 10_000 }), large.ask({ orders: 100_000 })]);
    const results = await inTurns(
      { small: () => small.ask({}), large: () => large.ask({}) },
      { rounds: 15, warmUp: 5 },
    );
    const of = (name, kind) => median(results[name].map((millis) => millis[kind]));
    return Object.entries(KINDS).map(([kind, work]) =>
      compare(`${work} at 100,000 resources`, of('large', kind), 'the same at 10,000', of('small', kind), {
        target: atMost(1.5),
      }),
    );
  } finally {
    await Promise.all([small.stop(), large.stop()]);
  }
}
