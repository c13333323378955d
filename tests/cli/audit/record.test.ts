// `mwdk serve --record`, as a child process with a backend on loopback.
import { buildFault } from 'mwdk';
import { createActivator, toNodeHandler } from 'mwdk/http';
import { createMemoryStore } from 'mwdk/memory';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { call, customer, orderLine } from '../../journey.fixtures.ts';
import { listening } from '../../loopback.fixtures.ts';
import { scratchFile } from '../../scratch.fixtures.ts';
import { serve, START } from '../../storage/serve.fixtures.ts';
import { mwdk, saved } from '../command.fixtures.ts';

const SECRET = 's3cr3t-0123456789';
const serving = (fetch) => listening(createServer(toNodeHandler({ fetch })));

test('calls, notifications and activations are recorded in simulated time, and a good backend passes', async () => {
  const file = scratchFile();
  const server = await serve(['--now', START, '--record', file]);
  const resultUrl = `${server.url}/notification`;
  const activator = createActivator({ store: createMemoryStore(), operator: '4', resultUrl, activate() {} });
  onTestFinished(activator.close);
  const endpoints = {
    notificationUrl: `${await serving(() => Response.json({}, { status: 201 }))}/${SECRET}`,
    activatorUrl: `${await serving(activator.fetch)}/serviceOrder?k=${SECRET}`,
  };
  for (let run = 0; run < 2; run++) {
    await server.control('POST', '/reset');
    await server.control('PATCH', '/operators/4', endpoints);
    await orderLine(server);
    const { id } = await server.client.tickets.open(
      buildFault({
        operator: '4',
        description: 'Brak Wi-Fi',
        symptoms: ['11004'],
        products: ['200000000101'],
        customer,
      }),
    );
    await server.simulator.advance({ by: 'PT1H' });
    await server.control('POST', '/events', { resource: 'troubleTicket', id, type: 'resolve', code: '12004' });
    await call(server, 'GET', '/productOrderManagement/v2/productOrder/1');
  }
  expect(await server.stop('SIGTERM')).toEqual({ code: 0, err: '' });

  const text = readFileSync(file, 'utf8');
  const entries = text.trim().split('\n').map(JSON.parse);
  const last = (isWanted) => entries.findLast(({ request }) => isWanted(request.url));
  const notification = last((url) => url.endsWith('/-'));
  const serviceOrder = last((url) => url.endsWith('/serviceOrder'));
  const refusal = last((url) => url.endsWith('/productOrder/1'));
  for (const { response } of [notification, serviceOrder, last((url) => url === resultUrl), refusal])
    expect(response.headers).toContainEqual({ name: 'date', value: 'Tue, 22 Dec 2026 09:00:00 GMT' });
  expect([notification, serviceOrder, refusal].map(({ response }) => response.status)).toEqual([201, 202, 404]);
  expect(text).not.toContain(SECRET);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const { out, code } = await mwdk('audit', file, '--json');
  expect(JSON.parse(out)).toMatchObject({ exchanges: entries.length, findings: [], skipped: { otherTraffic: 2 } });
  expect(code).toBe(0);
});

test('it appends after half a line', async () => {
  const file = saved('{"startedDateTime":"20');
  const server = await serve(['--now', START, '--record', file]);
  await call(server, 'GET', '/productOrderManagement/v2/productOrder/1');
  await server.stop('SIGTERM');
  expect(JSON.parse(readFileSync(file, 'utf8').split('\n')[1]).response.status).toBe(404);
});

test.runIf(existsSync('/dev/full'))('a full disk fails no call, and is reported once', async () => {
  const server = await serve(['--now', START, '--record', '/dev/full']);
  await orderLine(server);
  const err = 'entries are missing from /dev/full: recording failed with ENOSPC\n';
  expect(await server.stop('SIGTERM')).toEqual({ code: 0, err });
});

test.each([
  [() => saved('{"operators": []}'), 'is not a recording'],
  [() => `${scratchFile()}/traffic.jsonl`, 'its folder does not exist'],
  [() => scratchFile('traffic.jsonl.gz'), 'plain lines'],
])('a file that cannot be appended to stops the start: %#', async (file, message) => {
  expect(await mwdk('serve', '--record', file())).toMatchObject({ code: 2, err: expect.stringContaining(message) });
});
