import { createSimulator } from 'mwdk';
import { toNodeHandler } from 'mwdk/http';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openBackend } from '../../../examples/operator-backend/backend.ts';
import { customer, flat } from '../../journey.fixtures.ts';
import { pdf } from '../../apis/document/pdf.fixtures.ts';
import { serve, START } from '../../storage/serve.fixtures.ts';
import { postgresStore, scratchDatabase, server } from '../../storage/stores.fixtures.ts';

const SALES = 200;
/** The first activation of every so many devices fails. */
const FLAKY = 25;
/** One in so many writes of each kind is lost on its way out, and the answer to another on its way back. */
const LOSSY = 40;

const byKey = (resources, key = 'id') => Object.fromEntries(resources.map((each) => [each[key], each]));

describe.runIf(server)('the example backend takes 200 orders through two instances on PostgreSQL', () => {
  test.each(['orders are placed', 'devices are activated'])(
    'one is killed while %s, and the mirror ends equal to the simulator',
    async (moment) => {
      const url = await scratchDatabase();
      const args = ['--strict', '--database', url, '--now', START];
      const [doomed, survivor] = await Promise.all([serve(args), serve(args)]);
      let [now, killed] = [Date.parse(START), undefined];
      const kill = (when) => void (when === moment && (killed ??= doomed.stop('SIGKILL')));

      const writes = new Map();
      async function lossy(address, init) {
        if (killed && address.startsWith(doomed.url)) return fetch(address, init);
        const name = `${init.method} ${/\/v2\/(\w+)|notification/.exec(address)[0]}`;
        const count = writes.set(name, (writes.get(name) ?? 0) + 1).get(name);
        const reset = () => Promise.reject(new TypeError('fetch failed', { cause: { code: 'ECONNRESET' } }));
        if (init.method !== 'GET' && count % LOSSY === 2) return reset();
        const answer = fetch(address, init);
        if (name.endsWith('POST /v2/productOrder') && count >= SALES / 2 && address.startsWith(doomed.url))
          setTimeout(kill, Math.random() * 40, 'orders are placed');
        return init.method !== 'GET' && count % LOSSY === 4 ? answer.then(reset) : answer;
      }

      const [seen, active, problems] = [new Set(), new Map(), []];
      function activate({ productId, serialNumber }) {
        const isNew = !seen.has(productId);
        if (seen.add(productId).size === SALES / 2) kill('devices are activated');
        if (isNew && seen.size % FLAKY === 0) return { error: { reason: 'The device does not answer.' } };
        active.set(productId, serialNumber);
      }

      const backend = await openBackend({
        database: url,
        operator: '4',
        servers: [doomed.url, survivor.url],
        secret: 's3cret',
        activate,
        clock: { now: () => now },
        fetch: lossy,
        log: (problem) => problems.push(problem),
      });
      const endpoint = createServer(toNodeHandler(backend.app));
      await once(endpoint.listen(0, '127.0.0.1'), 'listening');
      onTestFinished(() => (endpoint.close().closeAllConnections(), backend.close()));
      const at = (path) => `http://127.0.0.1:${endpoint.address().port}${path}?key=s3cret`;
      await survivor.control('PATCH', '/operators/4', {
        notificationUrl: at('/notifications'),
        activatorUrl: at('/tmf/serviceOrderingManagement/v2/serviceOrder'),
      });

      for (let number = 1; number <= SALES; number++) {
        const place = flat(number, [125, 127, 129][number % 3]);
        await backend.sell({ id: `SALE-${number}`, place, customer, modelCode: 'CPESTANDARD', form: pdf() });
      }

      const undelivered = async () =>
        (await survivor.simulator.notifications('4')).filter(({ delivery }) => delivery !== 'delivered');
      const drained = () =>
        vi.waitFor(async () => expect(await undelivered()).toEqual([]), { timeout: 60_000, interval: 500 });
      let leasesOver = false;
      for (let round = 0, open; (open = await backend.sales('open')).length > 0; round++) {
        expect(round, String(problems.at(-1)?.message)).toBeLessThan(300);
        const to = new Date(now + (open.some(({ orderId }) => !orderId) ? 3 : 360) * 60_000).toISOString();
        // Both instances move the clock while the backend works.
        const moves = [
          survivor.simulator.advance({ to }),
          doomed.simulator.advance({ to }).catch((error) => killed ?? Promise.reject(error)),
        ];
        await Promise.all([backend.work(), ...moves]);
        now = Date.parse(to);
        // The dead instance's leases take real seconds to run out, in which these rounds would let weeks pass.
        if (killed && !leasesOver) leasesOver = await drained().then(() => true);
      }
      await drained();
      expect(await killed).toMatchObject({ code: null });
      expect((await backend.sales('closed')).map(({ outcome }) => outcome)).toEqual(Array(SALES).fill('completed'));

      const facts = await createSimulator({ store: await postgresStore(url), clock: Date }).facts();
      const products = facts.products.filter(({ place }) => !place.id.includes('#133#'));
      const state = {
        productOrder: facts.orders,
        appointment: facts.appointments,
        // The rules know more of a file than the API shows.
        document: facts.documents.map(({ pages, size, ...document }) => document),
        product: products,
      };
      for (const [kind, resources] of Object.entries(state))
        expect(byKey(await backend.mirror.list(kind)), kind).toEqual(byKey(resources));
      for (const mirrored of await backend.mirror.list('workOrder'))
        expect(mirrored).toEqual(await survivor.client.workOrders.get(mirrored.externalId));
      expect(await backend.mirror.list('workOrder')).toHaveLength(SALES);
      expect([await backend.mirror.awaiting(), await backend.mirror.events({ only: 'unhandled' })]).toEqual([[], []]);
      expect(await backend.mirror.events({ only: 'problems' })).toEqual([]);

      const activations = await survivor.control('GET', '/activations');
      expect(activations.filter(({ state }) => state === 'expired')).toEqual([]);

      // Nothing was ordered or booked twice, and only the devices that failed cost a second visit.
      const failures = SALES / FLAKY;
      const tally = (resources, field) =>
        resources.reduce((sum, each) => ({ ...sum, [each[field]]: (sum[each[field]] ?? 0) + 1 }), {});
      expect(
        tally(
          facts.orders.filter(({ additionalState }) => additionalState?.code !== '1001'),
          'state',
        ),
      ).toEqual({ completed: SALES });
      expect(tally(facts.appointments, 'status')).toEqual({ confirmed: SALES, failed: failures });
      expect(tally(activations, 'state')).toEqual({
        completed: SALES,
        failed: failures,
      });
      const devices = products.filter(({ productSpecification }) => productSpecification.id === 'CPE');
      const serialOf = ({ characteristic }) => characteristic.find(({ name }) => name === 'serialNumber').value;
      expect(active).toEqual(new Map(devices.map((each) => [each.productRelationship[0].product.id, serialOf(each)])));
      const unknown = problems.filter(({ name }) => name === 'UnknownOutcomeError').map(({ operation }) => operation);
      expect(unknown).toEqual(expect.arrayContaining(['POST appointment', 'POST productOrder', 'PATCH productOrder']));
      expect(await survivor.stop('SIGTERM')).toEqual({ code: 0, err: expect.not.stringMatching(/error|fail/i) });
    },
    900_000,
  );
});
