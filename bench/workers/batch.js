// One bulk update, in which each row changes another product. The time runs from the client's call to the report being read.
import { createTestKit } from '../../dist/testing.js';
import { answerWith } from '../processes.js';

async function millisFor(rows) {
  const deviceOf = (index) => String(110_000_000_000 + index);
  const lines = Array.from({ length: rows }, (_, index) => ({
    id: String(100_000_000_000 + index),
    owner: '4',
    place: `937474#11937#125#${index + 1}`,
    technology: 'FTTH',
    products: [{ id: deviceOf(index), specification: 'ACCESS_TERMINAL' }],
  }));
  const { client, simulator } = createTestKit({ world: { lines } });
  const table = lines.map((_, index) => `${deviceOf(index)};serialNumber;SN${index}\n`);
  const file = new TextEncoder().encode(`productId;charName;newCharValue\n${table.join('')}`);
  // The first call stores the world.
  await simulator.now();

  const start = performance.now();
  const { id } = await client.batches.create('subjectEquipmentData', file);
  await simulator.advance({ by: 'PT1M' });
  const report = await client.batches.report(id);
  const millis = performance.now() - start;

  const { characteristic } = await client.products.get(deviceOf(rows - 1));
  if (report.rows.length !== rows || report.failed.length > 0 || characteristic[0].value !== `SN${rows - 1}`)
    throw new Error('The update did not apply every row.');
  return millis;
}

answerWith(async (rows) => {
  // A small run first, so that compiling the code is not counted against the smaller size.
  await millisFor(2000);
  return millisFor(rows);
});
