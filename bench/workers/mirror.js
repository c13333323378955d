// A mirror with many closed orders and a hundred open ones, and the time of each kind of work on it.
import assert from 'node:assert/strict';
import { createListener } from '../../dist/http.js';
import { createMirror } from '../../dist/index.js';
import { createMemoryStore } from '../../dist/memory.js';
import { createTestKit } from '../../dist/testing.js';
import { answerWith } from '../processes.js';
import { NOW, OPERATOR } from '../requests.js';
import { millisFor } from '../timing.js';

const OPEN = 100;
const LOOKUPS = 1000;

const mirror = createMirror({ store: createMemoryStore(), operator: OPERATOR });
const listener = createListener({ mirror });
const kit = createTestKit({ listener, mirror, manual: true });

let orderReads = 0;
const client = kit.clientFor(OPERATOR, {
  fetch(url, init) {
    if (String(url.url ?? url).includes('/productOrder/')) orderReads++;
    return kit.fetch(url, init);
  },
});

const namesOf = (index) => ({ id: String(100_000_000_000 + index), externalId: `CLOSED-${index}` });

let closed;
let lookups = 0;

/** The closed orders are copies of one, each with its own ids. They reach the mirror as notifications. */
async function seed(orders) {
  closed = orders - OPEN;
  const order = await createTestKit().given.order('cancelled');
  for (let index = 0; index < closed; index++) {
    const body = JSON.stringify({
      eventId: `event-${index}`,
      eventTime: NOW,
      eventType: 'ProductOrderStateChangeNotification',
      event: { productOrder: { ...order, ...namesOf(index) } },
    });
    const headers = { 'Content-Type': 'application/json' };
    const answer = await listener.fetch(new Request('http://operator.test/', { method: 'POST', headers, body }));
    assert(answer.ok);
  }
  for (let count = 0; count < OPEN; count++) await kit.given.order('inprogress');
  await kit.simulator.settle();
  return {};
}

async function lookUp() {
  for (const end = lookups + LOOKUPS; lookups < end; lookups++) {
    // A prime stride spreads the work over the whole mirror.
    const { id, externalId } = namesOf((lookups * 7919) % closed);
    const [found] = await mirror.list('productOrder', { externalId });
    assert.equal(found.id, id);
  }
}

async function reconcile() {
  orderReads = 0;
  const { remaining, failed } = await listener.reconcile(client);
  assert.deepEqual({ orderReads, remaining, failed }, { orderReads: OPEN, remaining: 0, failed: [] });
}

const work = async () => ({ lookup: (await millisFor(lookUp)) / LOOKUPS, reconcile: await millisFor(reconcile) });

answerWith((message) => (message.orders ? seed(message.orders) : work()));
