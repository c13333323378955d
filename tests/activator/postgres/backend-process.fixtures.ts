// The example backend as a process that can be killed. Its parent sets the clock, asks for rounds, and is told what happens.
import { toNodeHandler } from 'mwdk/http';
import { createServer } from 'node:http';
import { openBackend } from '../../../examples/operator-backend/backend.ts';

const { database, servers, port, dieAt, ...settings } = JSON.parse(process.argv[2]);
let { now } = settings;

/** The first activation of every so many devices fails. */
const FLAKY = 25;
/** One in so many writes of each kind is lost on its way out. */
const LOSSY = 40;

const counts = new Map();
function count(name) {
  const total = counts.set(name, (counts.get(name) ?? 0) + 1).get(name);
  if (name === dieAt?.name && total === dieAt.count) process.kill(process.pid, 'SIGKILL');
  return total;
}

/** Stands in for a load balancer. Servers take turns, and only a request that found no connection goes to the next. */
async function send(url, init) {
  const { pathname, search } = new URL(url);
  const name = `${init.method} ${/\/v2\/(\w+)/.exec(pathname)?.[1] ?? 'notification'}`;
  if (init.method !== 'GET' && count(`sending ${name}`) % LOSSY === 2) {
    process.send({ unsent: name });
    throw new TypeError('fetch failed', { cause: { code: 'ECONNRESET' } });
  }
  const turn = count('request');
  const to = (index) => fetch(new URL(pathname + search, servers[index % 2]), init);
  const answer = await to(turn).catch((error) =>
    error.cause?.code === 'ECONNREFUSED' ? to(turn + 1) : Promise.reject(error),
  );
  // If the process dies here, the write has been carried out, and nothing of the answer is stored.
  if (answer.ok) count(name);
  return answer;
}

const seen = new Set();
const backend = await openBackend({
  database,
  operator: '4',
  baseUrl: servers[0],
  secret: 's3cret',
  clock: { now: () => now },
  fetch: send,
  activate({ productId, serialNumber }) {
    if (!seen.has(productId) && seen.add(productId) && count('activation') % FLAKY === 3)
      return { error: { reason: 'The device does not answer.' } };
    process.send({ activated: `${productId} ${serialNumber}` });
  },
  onTelemetry: (telemetry) => process.send({ telemetry }),
  onProblem: (problem) => process.send({ problem: [problem.type, String(problem.error ?? problem.message)].join(' ') }),
});

const server = createServer(toNodeHandler(backend.app));
server.listen(port, '127.0.0.1', () => process.send({ done: server.address() }));
process.on('message', async (round) => {
  now = round.now;
  process.send({ done: await backend.work(round.maxRequests).catch((error) => ({ error: String(error) })) });
});
process.on('disconnect', () => backend.close().then(() => server.close().closeAllConnections()));
