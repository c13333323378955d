// A simulator and an operator's activator, joined with no socket.
import { createActivator, createHttpSender } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { expect, onTestFinished, vi } from 'vitest';
import { valuesOf } from '../apis/ordering/orders.fixtures.ts';
import { PATIENT } from '../waiting.fixtures.ts';

export const ACTIVATOR_URL = 'http://127.0.0.1/tmf/serviceOrderingManagement/v2/serviceOrder';
export const RESULT_URL = 'http://127.0.0.1:8646/notification';

export function activatorFor(options) {
  const problems = [];
  const activator = createActivator({
    store: createMemoryStore(),
    operator: '4',
    resultUrl: RESULT_URL,
    onProblem: (problem) => problems.push(problem),
    ...options,
  });
  onTestFinished(activator.close);
  return { ...activator, problems };
}

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** An activator alone. The network owner answers its results with `statuses`, and then with 201. 0 is no answer. */
export function operator({ activate = () => undefined, statuses = [], ...options } = {}) {
  const [devices, posts] = [[], []];
  async function fetch(url, { headers, body }) {
    posts.push({ url, headers: Object.fromEntries(headers), body: JSON.parse(body) });
    const status = statuses.shift() ?? 201;
    if (status === 0) throw new TypeError('fetch failed');
    return status instanceof Response ? status : new Response(null, { status });
  }
  const activator = activatorFor({ fetch, activate: (device) => (devices.push(device), activate(device)), ...options });
  async function post(body, init = {}) {
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    const response = await activator.fetch(new Request(ACTIVATOR_URL, { method: 'POST', body: text, ...init }));
    return { status: response.status, body: await response.json() };
  }
  const results = async (count = 1) => {
    await until(() => expect(posts).toHaveLength(count));
    return posts.map(({ body }) => body.event.serviceOrder);
  };
  return { ...activator, devices, posts, post, results };
}

/** A simulator whose service orders go to `answer(body, init)`. `posts` gets each. */
export async function calling(answer, { times = {}, ...options } = {}) {
  const posts = [];
  function fetch(url, init) {
    posts.push({ url, headers: init.headers, body: JSON.parse(init.body) });
    return answer(posts.at(-1).body, init);
  }
  const patient = { ...PATIENT, resultPatienceMs: 30_000 };
  const kit = createTestKit({ sender: createHttpSender({ fetch, ...patient, ...times }), ...options });
  await kit.simulator.setEndpoints('4', { activatorUrl: ACTIVATOR_URL });
  return { ...kit, posts };
}

/** Both ends. `devices` gets what the operator's function is given. */
export async function bothEnds(activate = () => undefined, options = {}) {
  const devices = [];
  const kit = await calling((_, init) => activator.fetch(new Request(ACTIVATOR_URL, init)), options);
  const activator = activatorFor({ fetch: kit.fetch, activate: (device) => (devices.push(device), activate(device)) });
  return { ...kit, devices, problems: activator.problems };
}

export const accepted = (serviceId = 'SERVICE-1') =>
  Response.json(
    { id: 'O-1', state: 'acknowledged', orderItem: [{ id: '1', state: 'acknowledged', service: { id: serviceId } }] },
    { status: 202 },
  );

export const result = (externalId, fields = { state: 'completed' }) => ({
  eventId: 'E-1',
  eventType: 'serviceOrderStateChangeNotification',
  event: { serviceOrder: { id: 'O-1', externalId, ...fields } },
});

const pairs = (values) => Object.entries(values).map(([name, value]) => ({ name, value }));

export function serviceOrder(externalId, { action = 'add', id = undefined, ...values } = {}) {
  const defaults = action === 'add' && { servedOperator: '4', modelCode: 'CPESTANDARD', serialNumber: 'S-1' };
  const service = {
    id,
    externalId: 'DEVICE-1',
    serviceCharacteristic: pairs({ ...defaults, ...values }),
    serviceRelationship: [{ type: 'reliesOn', service: { serviceCharacteristic: pairs({ extBusinessId: 'BSA-1' }) } }],
  };
  return {
    externalId,
    priority: 4,
    orderItem: [{ id: '1', action, serviceSpecification: { id: 'RFS_NetworkFunctionAO' }, service }],
    orderRelationship: [{ type: 'crossRef', id: 'ORDER-9' }],
  };
}

/** A service order for a device of its own. */
export const numbered = (number) => serviceOrder(`A${number}`, { serialNumber: `S-${number}` });

/** A service order in brief. */
export const briefOf = ({ orderItem: [{ action, service }], orderRelationship }) => ({
  action,
  serviceId: service.id,
  ...valuesOf(service.serviceCharacteristic),
  bitstream: valuesOf(service.serviceRelationship[0].service.serviceCharacteristic).extBusinessId,
  crossRef: orderRelationship[0].id,
});
