import { createListener } from 'mwdk/http';
import { createMirror } from 'mwdk';
import { createMemoryStore } from 'mwdk/memory';
import { createTestKit } from 'mwdk/testing';
import { describe, expect, test } from 'vitest';

const START = Date.parse('2026-12-22T09:00:00+01:00');
const DAY = 86_400_000;

describe("the kit's clock", () => {
  test('follows a move and a reset', async () => {
    const { clock, simulator } = createTestKit();
    expect(clock.now()).toBe(START);
    await simulator.advance({ by: 'P2D' });
    expect(clock.now()).toBe(START + 2 * DAY);
    await simulator.reset();
    expect(clock.now()).toBe(START);
  });

  test('starts at startAt', () => {
    expect(createTestKit({ startAt: START + DAY }).clock.now()).toBe(START + DAY);
  });

  test("shows a handler the time of its event, and not the move's end", async () => {
    const seen = [];
    const mirror = createMirror({ store: createMemoryStore(), operator: '4' });
    const on = {
      ProductOrderStateChangeNotification: ({ notification }) => seen.push([notification, kit.clock.now()]),
    };
    const kit = createTestKit({ mirror, listener: createListener({ mirror, on }) });
    await kit.given.order('pending.rtn');
    await kit.simulator.advance({ by: 'P90D' });
    const [{ eventTime }, now] = seen.at(-1);
    expect(now).toBe(Date.parse(eventTime));
    expect(now).toBeGreaterThan(START);
    expect(now).toBeLessThan(START + 90 * DAY);
  });
});

describe("the kit's fetch", () => {
  const move = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: '{"by":"P1D"}' };

  test('takes a Request with a body, and a URL', async () => {
    const { fetch } = createTestKit();
    await fetch(new Request('http://127.0.0.1:8646/_sim/clock', move));
    const answer = await fetch(new URL('http://127.0.0.1:8646/_sim/clock'));
    expect(await answer.json()).toEqual({ now: '2026-12-23T09:00:00+01:00' });
  });

  test("obeys a Request's signal", async () => {
    const { fetch, clock } = createTestKit();
    const reason = new Error('Stopped.');
    const request = new Request('http://127.0.0.1:8646/_sim/clock', { ...move, signal: AbortSignal.abort(reason) });
    await expect(fetch(request)).rejects.toBe(reason);
    expect(clock.now()).toBe(START);
  });

  test('serves a base URL that has a path', async () => {
    const { fetch, given } = createTestKit({ baseUrl: 'https://gateway.test/opl' });
    expect((await given.order()).href).toMatch(/^https:\/\/gateway.test\/opl\/product/);
    expect((await fetch('/_sim/clock')).status).toBe(200);
    expect((await fetch('https://gateway.test/opl/_sim/clock')).status).toBe(200);
  });
});
