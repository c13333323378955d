// Records whole lives of orders, each at a flat of its own, until the file has the wanted number of exchanges.
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { createHttpSender, createRecorder, createServerApp } from '../../dist/http.js';
import { createSimulator } from '../../dist/index.js';
import { createMemoryStore } from '../../dist/memory.js';
import { answerWith } from '../processes.js';
import { flat, NOW, OPERATOR, PATHS, prepareOrder, SLOT, worldWithFlats } from '../requests.js';

const HEADERS = { TMF_REQUEST_SENDER: OPERATOR, 'Content-Type': 'application/json; charset=UTF-8' };

/** All the orders are open at the same time, so the audit has to keep them all. Returns the number of exchanges. */
async function recordLives(orders, write) {
  let count = 0;
  const recorder = createRecorder({ write: (line) => write(line, count++), simulator: { now: () => simulator.now() } });
  const sender = createHttpSender({ fetch: recorder.wrapFetch(() => Response.json({}, { status: 201 })) });
  const world = worldWithFlats(orders);
  const simulator = createSimulator({ store: createMemoryStore(), clock: Date, startAt: NOW, speed: 0, sender, world });
  await simulator.setEndpoints(OPERATOR, { notificationUrl: 'http://127.0.0.1/events' });
  const app = createServerApp(simulator);
  const fetch = recorder.wrapFetch((url, init) => app.request(url, init));

  async function post(resource, body) {
    const init = { method: 'POST', headers: HEADERS, body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1${PATHS[resource]}`, init);
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }

  for (let index = 0; index < orders; index++) await post('productOrder', await prepareOrder(post, flat(index)));
  await simulator.advance({ to: SLOT.endDateTime });
  await simulator.settle();
  await recorder.flush();
  return count;
}

answerWith(async ({ file, exchanges }) => {
  const orders = Math.ceil(exchanges / (await recordLives(1, () => {})));
  const descriptor = openSync(file, 'w');
  await recordLives(orders, (line, index) => index < exchanges && writeFileSync(descriptor, line));
  closeSync(descriptor);
  return orders;
});
