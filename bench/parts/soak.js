import { atMost, compare, size } from '../figures.js';
import { flat, FLAT, PATHS, prepareOrder, SLOT, slotSearchAt, worldWithFlats } from '../requests.js';
import { mwdk, withServer } from '../servers.js';
import { connectTo, flood } from '../traffic.js';

const [BLOCK, BLOCKS] = [10_000, 10];
const [ORDERS, RESETS] = [400, 6];
const LEVEL = { unit: size, target: atMost(1.1) };

/** Requests that add no resource. Most differ each time, so that whatever remembers them would grow. */
async function mixFor({ send, post }) {
  const order = await prepareOrder(post, FLAT);
  const { id } = await post('productOrder', order);
  const search = await post('searchTimeSlot', slotSearchAt(FLAT));
  const link = 'productSpecification.id=ACCESS&characteristic.name=linkId&characteristic.value=200000000100';
  const json = JSON.stringify;
  return [
    () => send(200, 'GET', `${PATHS.productOrder}/${id}`),
    () => send(200, 'GET', `${PATHS.searchTimeSlot}/${search.id}?fields=status`),
    () => send(200, 'GET', `${PATHS.product}?${link}`, undefined, { X_CLIENT_ASSENT: 'TRUE' }),
    (n) => send(404, 'GET', `${PATHS.productOrder}/${n}`),
    (n) => send(404, 'GET', `/nowhere/${n}`),
    (n) => send(400, 'POST', PATHS.productOrder, `{"externalId":"${n}"`),
    (n) => send(400, 'POST', PATHS.productOrder, json({ externalId: String(n) })),
    (n) =>
      send(422, 'POST', PATHS.productOrder, json({ ...order, externalId: `X${n}` }), { TMF_REQUEST_SENDER: `${n}X` }),
    () => send(200, 'PATCH', '/_sim/operators/7', json({ notificationUrl: null })),
    () => send(200, 'POST', '/_sim/clock', json({ by: 'PT1S' })),
  ];
}

async function soak(server) {
  const traffic = connectTo(server);
  const mix = await mixFor(traffic);
  const held = [];
  for (let block = 0; block < BLOCKS; block++) {
    await flood(BLOCK, (index) => mix[index % mix.length](block * BLOCK + index));
    held.push(await server.ask('bytes'));
  }

  // What is stored does take memory, but a reset must give all of it back.
  const left = [];
  for (let reset = 0; reset < RESETS; reset++) {
    await flood(ORDERS, async (index) =>
      traffic.post('productOrder', await prepareOrder(traffic.post, flat(reset * ORDERS + index))),
    );
    await traffic.send(200, 'POST', '/_sim/clock', JSON.stringify({ to: SLOT.endDateTime }));
    await traffic.send(200, 'POST', '/_sim/reset');
    left.push(await server.ask('bytes'));
  }
  // Readings jump up and back by megabytes, but a leak would raise their floor.
  const [early, late] = [held.slice(0, BLOCKS / 2), held.slice(BLOCKS / 2)].map((half) => Math.min(...half));
  return [
    compare('memory in the second half of 100,000 requests', late, 'the first half', early, LEVEL),
    compare("memory after 2,400 orders' lives and resets", left.at(-1), 'after 800', left[1], LEVEL),
  ];
}

export const measure = () =>
  withServer((port) => mwdk(port, { world: worldWithFlats(ORDERS * RESETS), probed: true }), soak);
