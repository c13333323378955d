// A simulator under observation. Its sender stays in this process, so no URL is ever posted to.
import { internalsOf } from '@mwdk/core/src/simulator/simulator.ts';
import { defaultWorld } from 'mwdk';
import { createClient, createServerApp } from 'mwdk/http';
import { createPage } from 'mwdk/page';
import { createTestKit } from 'mwdk/testing';
import { createHash } from 'node:crypto';

/** Two more operators, who hold nothing at first. */
export const [STRANGER, ONLOOKER] = ['12', '13'];
export const ACTIVATOR = 'http://activator.test';
const ORIGIN = 'http://127.0.0.1:8646';

/** Slots take two visits, so that they fill. */
const world = {
  operators: [
    ...defaultWorld.operators,
    ...[STRANGER, ONLOOKER].map((id) => ({ ...defaultWorld.operators[0], id })),
  ].map((operator) => ({
    ...operator,
    notificationUrl: `http://operator.test/${operator.id}`,
  })),
  buildings: defaultWorld.buildings.map((building) => ({ ...building, slotCapacity: 2 })),
  lines: defaultWorld.lines,
};

export async function createStage(options = {}) {
  const posted = [];
  const post = async (message) =>
    message.url.startsWith(ACTIVATOR) ? { status: 202 } : (posted.push(message), { status: 200 });
  const { simulator } = createTestKit({ world, sender: { post }, ...options });
  const { engine, operations } = internalsOf(simulator);
  const transcript = createHash('sha256');
  const resources = new Map(engine.config.kinds.map(({ name }) => [name, new Map()]));

  const stage = {
    simulator,
    engine,
    operations,
    posted,
    /** What broke a property, as `property: how`. */
    faults: [],
    /** The changes of each transaction so far. */
    commits: [],
    /** Every request to the API passes through these: `(request, next) => answer`. */
    layers: [],
    now: 0,
    all: (kind) => [...(resources.get(kind)?.values() ?? [])],
    one: (kind, id) => resources.get(kind).get(id),
    digest: () => transcript.copy().update(JSON.stringify(posted)).digest('hex'),
    async fetch(url, init) {
      const response = await app.fetch(new Request(new URL(url, ORIGIN), init));
      const bytes = new Uint8Array(await response.arrayBuffer());
      transcript.update(JSON.stringify([response.status, [...response.headers]])).update(bytes);
      return new Response(bytes.length > 0 ? bytes : null, response);
    },
    async control(path, body) {
      const response = await stage.fetch(`/_sim/${path}`, { method: 'POST', body: JSON.stringify(body) });
      stage.now = Date.parse(await simulator.now());
      return { status: response.status, body: await response.json() };
    },
    clientFor: (operator) =>
      createClient({ baseUrl: ORIGIN, operator, fetch: stage.fetch, check: false, clock: { now: () => stage.now } }),
  };

  let open;
  engine.watch((change) => {
    // One transaction's changes are announced with no pause between them.
    if (!open) stage.commits.push((open = []));
    queueMicrotask(() => (open = undefined));
    open.push(change);
    resources.get(change.kind.name).set(change.after.id, change.after);
  });

  const { handle } = simulator;
  simulator.handle = async ({ read, ...head }) => {
    const reading = read?.();
    const content = await reading?.catch(() => undefined);
    if (read && !content) return handle({ ...head, read: () => reading });
    const through = stage.layers.reduceRight((next, layer) => (request) => layer(request, next), handle);
    return through({ ...head, ...content });
  };
  const app = createServerApp(simulator, {
    page: createPage(simulator),
    onError: (error) => stage.faults.push(`no 500: ${error.stack}`),
  });
  stage.now = Date.parse(await simulator.now());
  return stage;
}
