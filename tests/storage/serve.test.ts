import { buildQualification } from 'mwdk';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mwdk } from '../cli/command.fixtures.ts';
import { flat, orderLine } from '../journey.fixtures.ts';
import { scratchFile } from '../scratch.fixtures.ts';
import { serve, START } from './serve.fixtures.ts';

describe('mwdk serve --state', () => {
  test('has all that it answered after kill -9 amid writes, with its clock and deadlines, and one user', async () => {
    const args = ['--state', scratchFile(), '--now', START];
    const first = await serve(args);
    const { id, visit } = await orderLine(first);
    await first.simulator.advance({ by: 'PT1H' });
    const order = await first.client.orders.get(id);
    expect(await (await serve(args)).ended).toEqual({ code: 2, err: expect.stringContaining('in use by process') });

    const answered = [];
    async function write(): Promise<never> {
      for (;;) {
        const body = buildQualification({ operator: '4', place: flat(2), activation: '2027-01-15' });
        if (answered.push(await first.client.qualifications.create(body)) === 40) void first.stop('SIGKILL');
      }
    }
    await Promise.allSettled([write(), write(), write(), write()]);
    expect(answered.length).toBeGreaterThanOrEqual(40);
    await first.ended;

    const second = await serve(args);
    expect(await second.simulator.now()).toBe('2026-12-22T10:00:00+01:00');
    for (const each of answered) expect(await second.client.qualifications.get(each.id)).toEqual(each);
    expect(await second.client.orders.get(id)).toEqual(order);
    await second.simulator.advance({ by: 'P30D' });
    expect(await second.client.orders.get(id)).toMatchObject({
      state: 'completed',
      completionDate: visit.validFor.endDateTime,
    });
  });

  test('on SIGTERM finishes the request under way, lets the file go, and comes back where its links lead', async () => {
    const path = scratchFile();
    const first = await serve(['--state', path, '--now', START]);
    const { qualification } = await orderLine(first);
    const slow = request(`${first.url}/_sim/clock`, { method: 'POST', headers: { Expect: '100-continue' } });
    await once(slow, 'continue');
    const ended = first.stop('SIGTERM');
    await expect.poll(() => first.simulator.now().catch(() => 'refused'), { timeout: 5000 }).toBe('refused');
    const [response] = await once(slow.end('{ "by": "PT2H" }'), 'response');
    expect(response.resume().statusCode).toBe(200);
    expect(await ended).toEqual({ code: 0, err: '' });
    expect(readdirSync(dirname(path))).toEqual(['state']);

    const second = await serve(['--state', path]);
    expect(second.url).toBe(first.url);
    expect(await second.simulator.now()).toBe('2026-12-22T11:00:00+01:00');
    expect((await second.fetch(qualification.href, { headers: { TMF_REQUEST_SENDER: '4' } })).status).toBe(200);
    await second.stop('SIGTERM');

    const before = readFileSync(path, 'utf8');
    writeFileSync(`${path}.json`, '{ "lines": [] }');
    const third = await serve(['--state', path, '--world', `${path}.json`]);
    expect(await third.ended).toEqual({ code: 2, err: expect.stringContaining('does not fit this world') });
    expect(readFileSync(path, 'utf8')).toBe(before);
  });
});

describe('mwdk serve', () => {
  test('runs the clock at --speed, gives links under --base-url, and asks for its token', async () => {
    const token = 'a-token-for-the-test';
    const server = await serve(['--now', START, '--speed', '3600', '--base-url', 'https://opl.test/a/'], { token });
    const clock = (headers) => server.fetch('/_sim/clock', { headers });
    const now = async () => Date.parse((await (await clock({ Authorization: `Bearer ${token}` })).json()).now);
    expect((await clock({})).status).toBe(401);
    await expect.poll(now, { timeout: 30_000 }).toBeGreaterThan(Date.parse(START) + 3_600_000);
    const body = buildQualification({ operator: '4', place: flat(), activation: '2027-01-15' });
    expect((await server.client.qualifications.create(body)).href).toMatch(/^https:\/\/opl\.test\/a\/product/);
  });

  test.each([
    [['--host', '0.0.0.0'], 'needs a token'],
    [['--host', '::'], 'needs a token'],
    [['--host', ''], 'needs an address'],
    [['--token', 'hush'], 'at least 16'],
    [['--speed', '-1'], 'from 0 to 86400'],
    [['--speed', '1e9'], 'from 0 to 86400'],
    [['--base-url', 'opl.test'], 'starts with http'],
    [['--state', 'a', '--database', 'b'], 'cannot be used with'],
    [['--state', ''], 'needs a path'],
    [['--database', 'mysql://me:hush@/'], 'postgres://'],
  ])('refuses to start with %j', async (args, cause) => {
    const { code, out, err } = await mwdk('serve', '--port', '0', ...args);
    expect(code).toBe(2);
    expect(err).toContain(cause);
    expect(out + err).not.toContain('hush');
  });
});
