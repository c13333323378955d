import assert from 'node:assert/strict';
import { atLeast, compare, rate } from '../figures.js';
import { flat, PATHS, prepareOrder, worldWithFlats } from '../requests.js';
import { echo, mwdk, prism, withServer } from '../servers.js';
import { mediansInTurns } from '../timing.js';
import { connectTo, flood } from '../traffic.js';

const [EACH_ROUND, ROUNDS, WARM_UP] = [400, 7, 3];
const ORDERS = EACH_ROUND * (ROUNDS + WARM_UP);

async function race(servers) {
  const [ours, ...peers] = servers.map(connectTo);
  const bodies = [];
  await flood(ORDERS, async (index) => {
    bodies[index] = Buffer.from(JSON.stringify(await prepareOrder(ours.post, flat(index))));
  });

  const ids = new Set();
  const posting = ({ send }, onAnswer) => {
    let sent = 0;
    return () => flood(EACH_ROUND, () => send(202, 'POST', PATHS.productOrder, bodies[sent++]).then(onAnswer));
  };
  const answers = [];
  const rates = await mediansInTurns(
    { ours: posting(ours, (answer) => answers.push(answer)), prism: posting(peers[0]), echo: posting(peers[1]) },
    { rounds: ROUNDS, warmUp: WARM_UP },
  );

  await flood(answers.length, async (index) => {
    const stored = await ours.send(200, 'GET', `${PATHS.productOrder}/${answers[index].json().id}`);
    ids.add(stored.json().id);
  });
  assert.equal(ids.size, bodies.length, 'every order is stored');
  return rates;
}

export async function measure() {
  const rates = await withServer(
    (port) => mwdk(port, { world: worldWithFlats(ORDERS) }),
    (ours) => withServer(prism, (mock) => withServer(echo, (bare) => race([ours, mock, bare]))),
  );
  const work = 'POST an order: all rules, stored';
  return [
    compare(work, rates.ours, 'Prism', rates.prism, { unit: rate, target: atLeast(2) }),
    compare(work, rates.ours, 'a bare `node:http` echo', rates.echo, { unit: rate }),
  ];
}
