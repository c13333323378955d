import { createClient, createRecorder } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { orderLine } from '../../journey.fixtures.ts';

export const linesOf = (entries) => entries.map((entry) => `${JSON.stringify(entry)}\n`).join('');
export const harOf = (entries, indent = 2) =>
  JSON.stringify({ log: { version: '1.2', pages: [{ title: '"entries": [{' }], entries } }, undefined, indent);

/** A GET of some other system, at that second. */
export const otherEntry = (second, more = {}) => ({
  startedDateTime: new Date(Date.UTC(2026, 11, 22, 8, 0, second)).toISOString(),
  request: { method: 'GET', url: `http://127.0.0.1/page/${second}` },
  response: { status: 200 },
  ...more,
});

/** Records the four calls of one order, and then its first notification, which is answered with `status`. */
export async function recordOrder(status = 201) {
  const entries = [];
  const kit = createTestKit();
  const { simulator } = kit;
  const recorder = createRecorder({ write: (line) => entries.push(JSON.parse(line)), simulator });
  const client = createClient({ baseUrl: 'http://127.0.0.1', operator: '4', fetch: recorder.wrapFetch(kit.fetch) });
  await orderLine({ simulator, clientFor: () => client });
  await simulator.advance({ by: 'PT1M' });
  const { body } = (await simulator.notifications('4')).find(({ resource }) => resource === 'productOrder');
  const listener = recorder.wrap({ fetch: () => Response.json({}, { status }) });
  await listener.fetch(new Request('http://127.0.0.1/events', { method: 'POST', body: JSON.stringify(body) }));
  await recorder.flush();
  return entries;
}
