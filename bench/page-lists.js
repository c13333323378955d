// How the page's lists slow down as resources grow. Run `npm run build`, then `node bench/page-lists.js`.
import { createServerApp } from '../dist/http.js';
import { createPage } from '../dist/page.js';
import { createTestKit } from '../dist/testing.js';

const [SMALL, LARGE, ROUNDS, MOST] = [1000, 100_000, 101, 3];
const QUERIES = {
  newest: '',
  oldest: '&before=30',
  'by id': '&text=100000000007',
  'one step of a search': '&text=none',
};

function serverWith(count) {
  const lines = Array.from({ length: count }, (_, index) => ({
    id: String(100_000_000_000 + index),
    owner: '4',
    place: `937474#11937#125#${index + 1}`,
    technology: 'FTTH',
    products: [],
  }));
  const { simulator } = createTestKit({ world: { lines } });
  return createServerApp(simulator, { page: createPage(simulator) });
}

async function timeOf(app, query) {
  const start = performance.now();
  const response = await app.request(`/_sim/page/resources?kind=product${query}`);
  if (!response.ok) throw new Error(await response.text());
  return performance.now() - start;
}

const apps = [serverWith(SMALL), serverWith(LARGE)];
for (const [name, query] of Object.entries(QUERIES)) {
  const times = [[], []];
  for (let round = 0; round < 2 * ROUNDS; round++) times[round % 2].push(await timeOf(apps[round % 2], query));
  const [small, large] = times.map((each) => each.sort((one, other) => one - other)[ROUNDS >> 1]);
  console.log(
    `${name}: ${small.toFixed(2)} ms of ${SMALL}, ${large.toFixed(2)} ms of ${LARGE}, ratio ${(large / small).toFixed(2)}`,
  );
  if (large / small > MOST) process.exitCode = 1;
}
