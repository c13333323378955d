import { createMirror } from 'mwdk';
import { createHttpSender, createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { PATIENT } from '../waiting.fixtures.ts';

/** A mirror and its listener. `post` sends it a body, and `problems` has what it reported. */
export function backend({ operator = '4', store = createMemoryStore(), inspect = undefined, ...options } = {}) {
  const problems = [];
  const mirror = createMirror({ store, operator, inspect });
  const listener = createListener({ mirror, onProblem: (problem) => problems.push(problem), ...options });
  const post = (body, headers = {}) => {
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    return listener.fetch(new Request('http://operator.test/', { method: 'POST', headers, body: text }));
  };
  return { mirror, listener, problems, post };
}

/** A simulator that posts to the backends of operators 4 and 7, whose clients write to their mirrors. */
export async function connected({ on = {}, ...options } = {}) {
  const backends = { 4: backend({ on }), 7: backend({ operator: '7' }) };
  const fetch = (url, init) => backends[url.at(-1)].listener.fetch(new Request(url, init));
  const plain = createTestKit({
    ...options,
    sender: createHttpSender({ fetch, ...PATIENT }),
  });
  for (const id of ['4', '7'])
    await plain.simulator.setEndpoints(id, { notificationUrl: `http://operator.test/${id}` });
  const clientFor = (id, more = {}) => plain.clientFor(id, { mirror: backends[id].mirror, ...more });
  return { ...plain, plain, clientFor, client: clientFor('4'), ...backends[4], backends };
}

let events = 0;
export const at = (minute) => `2026-12-22T09:${String(minute).padStart(2, '0')}:00+01:00`;
export const notification = (eventType, event, minute = 0, more = {}) => ({
  eventId: `event-${++events}`,
  eventTime: at(minute),
  eventType,
  event,
  ...more,
});
export const orderState = (state, minute = 0, more = {}) =>
  notification('ProductOrderStateChangeNotification', { whProductOrderV2: { id: '1', state, ...more } }, minute);
export const orderChange = (change, minute = 0) =>
  notification('ProductOrderAttributeValueChangeNotification', { whProductOrderV2: { id: '1', ...change } }, minute);
