// Spoiled HTTP, in this process: bytes, headers, paths and queries, to the server and to the listener.
import fc from 'fast-check';
import { createMirror } from 'mwdk';
import { createListener } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { cases } from './cases.fixtures.ts';
import { mutated, mutatedBytes, ODD_DATES, ODD_IDS, oddText } from './mutations.fixtures.ts';
import { pathTo } from './play.fixtures.ts';
import { check, diceOf, expectNone, seeds, TIMEOUT } from './rounds.fixtures.ts';
import { createStage } from './stage.fixtures.ts';
import { playUntilAllIsSeen } from './traffic.fixtures.ts';

let stage;
/** The latest request that succeeded, for each method and route. */
const recorded = new Map();

beforeAll(async () => {
  stage = await createStage();
  const { fetch } = stage;
  stage.fetch = async (url, init) => {
    const request = new Request(new URL(url, 'http://127.0.0.1:8646'), init);
    const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
    const response = await fetch(url, init);
    const { method } = request;
    const route = new URL(request.url).pathname.replace(/[^/]*\d\d[^/]*|(?<=externalId\/)[^/]*/g, '');
    if (response.ok)
      recorded.set(method + route, { url: request.url, method, headers: Object.fromEntries(request.headers), body });
    return response;
  };
  await playUntilAllIsSeen(stage);
  stage.fetch = fetch;
}, TIMEOUT);

const inHeader = (text, dice) =>
  mutatedBytes(text, dice)
    .toString('latin1')
    .replace(/[\0\r\n]/g, '');
const HEADERS = [
  'content-type',
  'accept',
  'if-match',
  'tmf_request_sender',
  'authorization',
  'content-length',
  'content-encoding',
  'x_client_assent',
];

describe('the server', { timeout: TIMEOUT }, () => {
  test('answers any mutation of a request, and never with a 500', async () => {
    const statuses = new Set();
    await check(500, seeds, async (seed) => {
      const dice = diceOf(seed);
      const { url: given, headers, body, method } = dice.pick([...recorded.values()]);
      const [url, init] = [new URL(given), { method, headers: { ...headers }, body }];
      const name = dice.pick(HEADERS);
      dice.pick([
        () => (init.body &&= mutatedBytes(body, dice)),
        () => (init.body &&= mutatedBytes(body, dice)),
        () => (init.headers[name] = inHeader(headers[name] ?? 'text/*; q=0.5, "1"', dice)),
        () => (url.pathname = mutatedBytes(url.pathname, dice).toString()),
        () =>
          url.searchParams.set(dice.pick(['fields', 'limit', 'offset', 'sort', 'id', 'by', ...ODD_IDS]), oddText(dice)),
        () => ['id', oddText(dice)].forEach((value) => url.searchParams.append(dice.pick(['fields', 'sort']), value)),
      ])();
      statuses.add((await stage.fetch(url, init)).status);
      expectNone(stage.faults.splice(0));
    });
    expect([...statuses]).toEqual(expect.arrayContaining([200, 201, 202, 400, 404, 415, 422]));
  });

  test('answers any mutation of a control call, and never with a 500', () =>
    check(100, seeds, async (seed) => {
      const dice = diceOf(seed);
      const [method, path, body] = dice.pick([
        ['POST', 'clock', { to: dice.pick(ODD_DATES) }],
        ['POST', 'clock', { by: mutatedBytes('P1DT2H3.5S', dice).toString() }],
        [
          'POST',
          'events',
          { resource: 'product', id: '200000000102', type: 'reconfigure', characteristics: { a: 'b' } },
        ],
        ['POST', 'faults', { operation: 'GET productSpecification', code: 62, times: 1, chance: 0.5, seed: 1 }],
        ['POST', 'faults', { type: dice.pick(['repeat', 'delay', 'reorder']), seconds: [1, 9], resource: 'product' }],
        ['DELETE', `faults/${dice.pick(ODD_IDS)}`, {}],
        ['PATCH', `operators/${dice.pick(['4', ...ODD_IDS])}`, { notificationUrl: 'http://operator.test/4' }],
        ['POST', `notifications/${dice.pick(ODD_IDS)}/resend`, {}],
      ]);
      await stage.fetch(`/_sim/${path}`, {
        method,
        body: JSON.stringify(dice.chance(70) ? mutated(body, dice) : body),
      });
      expectNone(stage.faults.splice(0));
    }));

  test("answers any query to the page's routes, and never with a 500", async () => {
    const views = ['config', 'clock', 'resources', 'resource', 'calendar', 'requests', 'notifications'];
    const answered = new Set();
    await check(150, seeds, async (seed) => {
      const dice = diceOf(seed);
      const [view, { name: kind }] = [dice.pick(views), dice.pick(stage.engine.config.kinds)];
      const usual = {
        kind,
        id: dice.pick(stage.all(kind))?.id,
        operator: '4',
        building: '937474#11937#125',
        month: '2027-01',
      };
      const query = new URLSearchParams(usual);
      const odd = dice.chance(30) ? dice.pick(ODD_DATES).slice(0, 7) : oddText(dice);
      query.set(dice.pick([...Object.keys(usual), 'month', 'text', 'before', 'refused']), odd);
      if ((await stage.fetch(`/_sim/page/${view}?${query}`)).ok) answered.add(view);
      const { body, operation } = dice.pick(cases.filter((each) => each.body));
      await stage.control('page/check', mutated({ sender: '4', id: usual.id, operation, body }, dice));
      expectNone(stage.faults.splice(0));
    });
    expect([...answered].sort()).toEqual(views.sort());
  });

  afterEach(() => stage.simulator.faults.clear());

  test('refuses bytes that are not UTF-8, in every request that has a body', async () => {
    const writes = [...recorded.values()].filter(({ body }) => body?.includes('{"'));
    expect(writes.length).toBeGreaterThanOrEqual(stage.operations.filter(({ request }) => request).length);
    for (const { url, body, ...init } of writes) {
      for (const bad of ['\xff', '\xc5', '\xc0\xaf', '\xed\xa0\x80']) {
        const spoiled = Buffer.from(body.toString('latin1').replace('{"', `{"x":"${bad}","`), 'latin1');
        const response = await stage.fetch(url, { ...init, body: spoiled });
        expect([url, response.status, await response.text()]).toEqual([
          url,
          400,
          expect.stringContaining('not valid UTF-8'),
        ]);
      }
    }
  });

  test('takes `constructor` and `__proto__` for unknown ids, on every route', async () => {
    for (const operation of stage.operations) {
      for (const route of operation.routes.filter((each) => pathTo(operation, each).includes('none'))) {
        const { method } = operation;
        const like = [...recorded.values()].find(
          (each) => each.method === method && each.url.includes(`/${operation.resource}/`),
        );
        for (const id of ODD_IDS) {
          const path = pathTo(operation, route, { id, body: {} });
          const { status } = await stage.fetch(path, {
            method,
            headers: { tmf_request_sender: '4', x_client_assent: 'TRUE' },
            ...(method !== 'GET' && like),
          });
          expect(status, `${method} ${path}`).toBe(404);
        }
      }
    }
  });
});

test('the listener stores any mutation of a notification, or refuses it', { timeout: TIMEOUT }, async () => {
  const events = stage.posted.filter(({ url }) => url.endsWith('/4'));
  const statuses = new Set();
  await check(60, seeds, fc.nat(), async (seed, start) => {
    const [dice, failures] = [diceOf(seed), []];
    const listener = createListener({
      mirror: createMirror({ store: createMemoryStore(), operator: '4' }),
      on: Object.fromEntries(events.map(({ body }) => [body.eventType, () => undefined])),
      onProblem: ({ error }) => error && failures.push(error.stack),
    });
    const idOf = ({ body }) => Object.values(body.event)[0].id;
    const id = idOf(events[start % events.length]);
    for (const { body, headers } of events.filter((each) => idOf(each) === id).slice(0, 8)) {
      const sent = dice.pick([
        JSON.stringify(body),
        JSON.stringify(mutated(body, dice)),
        JSON.stringify(mutated(body, dice)),
        mutatedBytes(JSON.stringify(body), dice),
      ]);
      const init = {
        method: 'POST',
        headers: { ...headers, 'Content-Type': 'application/json; charset=UTF-8' },
        body: sent,
      };
      statuses.add((await listener.fetch(new Request('http://operator.test/4', init))).status);
    }
    expectNone(failures);
  });
  expect([...statuses].sort()).toEqual([200, 400]);
});
