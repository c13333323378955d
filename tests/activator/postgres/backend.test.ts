import { createMirror, createSimulator } from 'mwdk';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { createSales } from '../../../examples/operator-backend/sales.ts';
import { pdf } from '../../apis/document/pdf.fixtures.ts';
import { customer, flat } from '../../journey.fixtures.ts';
import { relayTo } from '../../storage/relay.fixtures.ts';
import { serve, START } from '../../storage/serve.fixtures.ts';
import { postgresStore, scratchDatabase, server } from '../../storage/stores.fixtures.ts';
import { startBackend } from './backend.fixtures.ts';

const QUESTION = 'ProductOrderInformationRequiredNotification';
const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

const byKey = (resources, key = 'id') => Object.fromEntries(resources.map((each) => [each[key], each]));
const tally = (values) => values.reduce((sum, value) => ({ ...sum, [value]: (sum[value] ?? 0) + 1 }), {});

/** One order in five meets a failed installation, and one in twenty an estimate, on which nobody decides. */
const hasEstimate = (number) => number % 20 === 7;
const fails = (number) => number % 5 === 0;

describe.runIf(server)('the example backend repairs itself, against two simulator instances on PostgreSQL', () => {
  test.each([
    { size: 200, backendDiesAt: 'POST productOrder', simulatorDiesAt: 'activation' },
    { size: 40, backendDiesAt: 'activation', simulatorDiesAt: 'POST productOrder' },
  ])(
    '$size orders: the backend is killed at $backendDiesAt, and an instance at $simulatorDiesAt',
    async ({ size, backendDiesAt, simulatorDiesAt }) => {
      const url = await scratchDatabase();
      const args = ['--strict', '--database', url, '--now', START];
      const [doomed, survivor, relay] = await Promise.all([serve(args), serve(args), relayTo(url)]);
      const owner = createSimulator({ store: await postgresStore(url), clock: Date });
      const store = await postgresStore(url, 'operator_backend');
      const [mirror, sales] = [createMirror({ store, operator: '4' }), createSales(store)];

      const [telemetry, problems, activated, unsent] = [[], [], new Set(), new Set()];
      const counts = new Map();
      let instanceKilled;
      function onMessage(message) {
        if (message.telemetry) telemetry.push(message.telemetry);
        if (message.problem) problems.push(message.problem);
        if (message.unsent) unsent.add(message.unsent);
        if (message.activated) activated.add(message.activated);
        const name = message.activated ? 'activation' : message.telemetry?.operation;
        if (counts.set(name, (counts.get(name) ?? 0) + 1).get(name) !== size / 2) return;
        if (name === 'POST document') relay.silence();
        if (name === simulatorDiesAt) instanceKilled = doomed.stop('SIGKILL');
      }
      let now = Date.parse(START);
      const settings = { database: { url: relay.url, timeoutMs: 5000 }, servers: [doomed.url, survivor.url] };
      let backend = await startBackend(
        { ...settings, now, port: 0, dieAt: { name: backendDiesAt, count: size / 2 } },
        onMessage,
      );
      const at = (path) => `http://127.0.0.1:${backend.port}${path}?key=s3cret`;
      await survivor.control('PATCH', '/operators/4', {
        notificationUrl: at('/notifications'),
        activatorUrl: at('/tmf/serviceOrderingManagement/v2/serviceOrder'),
      });
      await survivor.control('POST', '/faults', { type: 'lose', eventType: QUESTION });
      // With this seed and in this order, both shares stay above the bounds that are checked below, from 40 draws on.
      await survivor.control('POST', '/faults', { type: 'lose', times: 'always', chance: 1 / 3, seed: 0 });
      await survivor.control('POST', '/faults', { type: 'drop', times: 'always', chance: 1 / 10, seed: 0 });

      const numbers = Array.from({ length: size }, (_, index) => index + 1);
      const draft = { customer, modelCode: 'CPESTANDARD', pdfBase64: Buffer.from(pdf()).toString('base64') };
      for (const number of numbers)
        await sales.add({ id: `SALE-${number}`, place: flat(number, [125, 127, 129][number % 3]), draft });

      // Orders have no list. If both the answer and the notification are lost, a person must ask the network owner.
      const askedAbout = [];
      async function askOwner() {
        for (const { kind, externalId, sentAt, id } of await mirror.intents()) {
          if (kind !== 'productOrder' || id !== undefined || now - Date.parse(sentAt) < 20 * MINUTE) continue;
          const order = (await owner.facts()).orders.find((each) => each.externalId === externalId);
          await mirror.settleIntent(kind, externalId, order ? { id: order.id } : 'notCarriedOut');
          askedAbout.push(externalId);
        }
      }

      const [deaths, warnedAt] = [[], new Map()];
      /** Runs one round while both instances move the clock, and returns the backend's report. */
      async function round(step) {
        now += step;
        const to = new Date(now).toISOString();
        const [report] = await Promise.all([
          backend.work({ now, maxRequests: step < DAY ? size / 4 + 20 : undefined }),
          survivor.simulator.advance({ to }),
          doomed.simulator.advance({ to }).catch((error) => instanceKilled ?? Promise.reject(error)),
        ]);
        if (!report) {
          deaths.push(await backend.ended);
          backend = await startBackend({ ...settings, now, port: backend.port }, onMessage);
        }
        for (const { id } of report?.decisions?.urgent ?? []) if (!warnedAt.has(id)) warnedAt.set(id, now);
        if (report?.intents?.unknown > 0) await askOwner();
        return report;
      }
      /** Days are skipped only while no handler waits for a retry, which a real timer would bring within minutes. */
      const nextStep = async (step) =>
        (await mirror.events({ only: 'unhandled', limit: 1 })).length > 0 ? 10 * MINUTE : step;
      async function roundsUntil(goal, isDone, step) {
        let report;
        for (let count = 0; count < 100; count++) {
          report = await round(await nextStep(step));
          if (await isDone(report)) return;
          // A killed instance's lease lasts ten seconds of real time, so the rounds must not run out sooner.
          await setTimeout(150);
        }
        const stuck = {
          sales: (await sales.list('all'))
            .filter(({ outcome }) => !outcome)
            .map(({ id, draft, documentId }) => `${id}, ${draft ? 'draft' : 'ordered'}, document ${documentId}`),
          events: (await mirror.events({ only: 'unhandled' })).map(({ id, lastError }) => `${id}: ${lastError}`),
          intents: await mirror.intents(),
          problems: problems.slice(-10),
          report,
        };
        expect.fail(`100 rounds passed before ${goal}: ${JSON.stringify(stuck, undefined, 2)}`);
      }
      const notifications = () => survivor.simulator.notifications('4');
      await roundsUntil('every sale was ordered', async () => (await sales.list('drafts')).length === 0, 10 * MINUTE);
      await round(10 * MINUTE);
      for (const { id, externalId } of (await owner.facts()).orders) {
        const act = (event) => survivor.control('POST', '/events', { resource: 'productOrder', id, ...event });
        const number = Number(externalId.split('-')[1]);
        if (fails(number)) await act({ type: 'technicalFailure', code: '2005' });
        if (hasEstimate(number)) await act({ type: 'requestEstimate', cost: '500.00' });
      }
      await roundsUntil(
        'every sale had an outcome',
        async () => (await sales.list('all')).every(({ outcome }) => outcome),
        2 * DAY,
      );
      await roundsUntil(
        'nothing was left to do',
        async (report) =>
          report?.ok &&
          report.reconciled.remaining + report.reconciled.failed.length + report.unhandled.count === 0 &&
          (await notifications()).every(({ delivery }) => delivery !== 'pending'),
        DAY,
      );

      // Each fault struck.
      const faults = await survivor.control('GET', '/faults');
      const share = (type) =>
        faults.filter((each) => each.type === type).map(({ struck, matched }) => struck / matched)[0];
      expect(share('lose')).toBeGreaterThan(0.3);
      expect(share('drop')).toBeGreaterThan(0.09);
      const unknown = telemetry.filter(({ outcome }) => outcome === 'unknown').map(({ operation }) => operation);
      const writes = ['POST appointment', 'POST productOrder', 'PATCH productOrder'];
      for (const list of [unknown, [...unsent]]) expect(list).toEqual(expect.arrayContaining(writes));
      expect(problems).toContainEqual(expect.stringMatching(/did not answer within 5000 ms/));
      expect(deaths).toEqual(['SIGKILL']);
      expect(await instanceKilled).toMatchObject({ code: null });

      // Nothing was ordered or booked twice.
      const facts = await owner.facts();
      const outcomes = Object.fromEntries(
        numbers.map((n) => [`SALE-${n}`, hasEstimate(n) ? 'cancelled' : 'completed']),
      );
      expect(facts.orders).toHaveLength(size);
      expect(Object.fromEntries(facts.orders.map(({ externalId, state }) => [externalId, state]))).toEqual(outcomes);
      expect(new Set(facts.appointments.map(({ externalId }) => externalId)).size).toBe(facts.appointments.length);
      const installed = Object.values(outcomes).filter((state) => state === 'completed').length;
      const activations = tally((await survivor.control('GET', '/activations')).map(({ state }) => state));
      const { failed, expired = 0 } = activations;
      expect(facts.appointments).toHaveLength(size + size / 5 + failed + expired);
      expect(facts.appointments.filter(({ status }) => status === 'confirmed')).toHaveLength(installed);
      expect(activations.completed).toBe(installed);
      if (backendDiesAt !== 'activation') expect(expired).toBe(0);

      // The only deadlines that passed were the estimates', and each was shown while there was still time.
      const sent = await notifications();
      for (const { id } of facts.orders.filter(({ state }) => state === 'cancelled')) {
        const lapsed = sent.findLast(({ resource, resourceId }) => resource === 'productOrder' && resourceId === id);
        expect(warnedAt.get(id), id).toBeLessThan(Date.parse(lapsed.body.eventTime));
      }

      // Every handler's work is done, that of the lost notifications too.
      expect(Object.fromEntries((await sales.list('all')).map(({ id, outcome }) => [id, outcome]))).toEqual(outcomes);
      expect([await mirror.awaiting(), await mirror.intents(), await mirror.events({ only: 'unhandled' })]).toEqual([
        [],
        [],
        [],
      ]);
      const recovered = (await mirror.events())
        .filter((event) => event.recovered)
        .map(({ notification }) => notification.eventType);
      expect(recovered).toContain(QUESTION);
      expect(recovered).toContain('ProductOrderStateChangeNotification');
      expect(askedAbout.length).toBeGreaterThan(0);
      expect(askedAbout.length).toBeLessThan(size / 4);
      const flaws = (await mirror.events({ only: 'problems' })).map(({ problem }) => problem);
      expect(flaws.filter(({ type }) => type !== 'skippedTransition')).toEqual([]);
      const products = facts.products.filter(({ place }) => !place.id.includes('#133#'));
      const serialOf = ({ characteristic }) => characteristic.find(({ name }) => name === 'serialNumber').value;
      const devices = products.filter(({ productSpecification }) => productSpecification.id === 'CPE');
      expect(devices).toHaveLength(installed);
      for (const each of devices)
        expect(activated).toContain(`${each.productRelationship[0].product.id} ${serialOf(each)}`);

      // The mirror equals the simulator. It may lack only a spare upload of which it was never told.
      await survivor.control('DELETE', '/faults');
      const told = new Set(sent.filter(({ delivery }) => delivery === 'delivered').map(({ resourceId }) => resourceId));
      for (const { documentId } of await sales.list('all')) told.add(documentId);
      const state = {
        productOrder: facts.orders,
        appointment: facts.appointments,
        product: products,
        // The rules know more of a file than the API shows.
        document: facts.documents.map(({ pages, size, ...document }) => document),
        workOrder: await Promise.all(
          facts.workOrders.map(({ externalId }) => survivor.client.workOrders.get(externalId)),
        ),
      };
      for (const [kind, resources] of Object.entries(state)) {
        const mirrored = byKey(await mirror.list(kind));
        const mayLack = ({ id }) => kind === 'document' && !told.has(id) && !mirrored[id];
        expect(mirrored, kind).toEqual(byKey(resources.filter((each) => !mayLack(each))));
      }

      expect(JSON.stringify(telemetry)).not.toContain(customer.name);
      expect(await backend.stop()).toBe(0);
      expect(await survivor.stop('SIGTERM')).toEqual({ code: 0, err: expect.not.stringMatching(/error|fail/i) });
    },
    1_500_000,
  );
});
