// A simulator with many installed lines, and the time of each kind of work on it.
import assert from 'node:assert/strict';
import { createCalendar, defaultWorld } from '../../dist/index.js';
import { createTestKit } from '../../dist/testing.js';
import { answerWith, liveBytes } from '../processes.js';
import { buildingId, buildings, OPERATOR, poster, prepareOrder, slotSearchAt } from '../requests.js';
import { millisFor } from '../timing.js';

const FLATS = 100;
const CYCLES = 100;

const linkId = (line) => 100_000_000_000 + line * 10;

/** Every line is the one operator's, and has three products. */
const worldOf = (count) => ({
  buildings: buildings(count / FLATS),
  lines: Array.from({ length: count }, (_, line) => ({
    id: String(linkId(line)),
    owner: OPERATOR,
    place: `${buildingId(Math.floor(line / FLATS))}#${(line % FLATS) + 1}`,
    technology: 'FTTH',
    products: defaultWorld.lines[0].products
      .slice(0, 2)
      .map((product, index) => ({ ...product, id: String(linkId(line) + index + 1) })),
  })),
});

/** One for each round. */
const slots = [4, 5, 7, 8, 11].flatMap((day) => createCalendar().slotsOn(`2027-01-${String(day).padStart(2, '0')}`));

let simulator;
let lines;
let cycle = 0;

async function seed(count) {
  const before = liveBytes();
  lines = count;
  ({ simulator } = createTestKit({ world: worldOf(count) }));
  await simulator.now();
  const whole = liveBytes();
  return { whole, each: (whole - before) / count };
}

async function findLink(id) {
  const query = { 'productSpecification.id': 'ACCESS', 'characteristic.name': 'linkId', 'characteristic.value': id };
  const headers = { X_CLIENT_ASSENT: 'TRUE' };
  const { body } = await simulator.handle({ operation: 'GET product', sender: OPERATOR, query, headers });
  assert.equal(body[0].id, id);
}

async function work() {
  const post = poster(simulator);
  const slot = slots[cycle / CYCLES];
  const millis = { order: 0, slots: 0, inventory: 0, clock: 0 };
  const timed = async (name, step) => (millis[name] += (await millisFor(step)) / CYCLES);
  for (const end = cycle + CYCLES; cycle < end; cycle++) {
    // A prime stride spreads the work over the whole inventory.
    const line = (cycle * 7919) % lines;
    const place = `${buildingId(line % (lines / FLATS))}#${FLATS + 1 + cycle}`;
    const [search, order] = [slotSearchAt(place), await prepareOrder(post, place, slot)];
    let id;
    await timed('slots', () => post('searchTimeSlot', search));
    await timed('order', async () => ({ id } = await post('productOrder', order)));
    await timed('inventory', () => findLink(String(linkId(line))));
    await timed('clock', () => simulator.advance({ by: 'PT1M' }));
    const { body } = await simulator.handle({ operation: 'GET productOrder', sender: OPERATOR, params: { id } });
    assert.equal(body.state, 'inprogress');
  }
  return millis;
}

answerWith((message) => (message.lines ? seed(message.lines) : work()));
