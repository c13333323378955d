// How a bulk update's time grows with its rows. Run `npm run build`, then `node bench/batch.js`.
// Each row changes another product. The time runs from the client's call to the report being read, in process.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { createTestKit } from '../dist/testing.js';

const [SMALL, LARGE, ROUNDS, MOST] = [10_000, 100_000, 3, 12];

async function secondsFor(rows) {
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
  const seconds = (performance.now() - start) / 1000;

  const { characteristic } = await client.products.get(deviceOf(rows - 1));
  if (report.rows.length !== rows || report.failed.length > 0 || characteristic[0].value !== `SN${rows - 1}`)
    throw new Error('The update did not apply every row.');
  return seconds;
}

if (process.argv[2]) {
  // A small run first, so that compiling the code is not counted in the smaller size's favour.
  await secondsFor(2000);
  console.log(await secondsFor(Number(process.argv[2])));
} else {
  // Each run has a process of its own, so that none collects another's garbage.
  const measure = (rows) =>
    Number(execFileSync(process.execPath, ['--max-old-space-size=4096', fileURLToPath(import.meta.url), String(rows)]));
  const rounds = Array.from({ length: ROUNDS }, () => [measure(SMALL), measure(LARGE)]);
  const [small, large] = [0, 1].map((size) => rounds.map((round) => round[size]).sort((a, b) => a - b)[ROUNDS >> 1]);
  console.log(`${SMALL} rows: ${small.toFixed(2)} s\n${LARGE} rows: ${large.toFixed(2)} s (medians of ${ROUNDS})`);
  console.log(`ratio: ${(large / small).toFixed(1)}, and the aim is at most ${MOST}`);
  process.exitCode = large / small <= MOST ? 0 : 1;
}
