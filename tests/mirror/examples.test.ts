import express from 'express';
import { createHttpSender, toNodeHandler } from 'mwdk/http';
import { createTestKit } from 'mwdk/testing';
import { createServer } from 'node:http';
import { expect, test } from 'vitest';
import { createBackend } from '../../examples/listener/listener.ts';
import { silenced } from '../console.fixtures.ts';
import { orderLine } from '../journey.fixtures.ts';
import { listening } from '../loopback.fixtures.ts';
import { PATIENT } from '../waiting.fixtures.ts';

const example = (path) => async (listener) => (await import(path)).serverFor(listener);

test.each([
  ['Hono', example('../../examples/listener/hono.ts')],
  ['Express', example('../../examples/listener/express.ts')],
  ['Fastify', example('../../examples/listener/fastify.ts')],
  ['node:http', example('../../examples/listener/node-http.ts')],
  [
    'Express behind its JSON parser',
    (listener) => createServer(express().use(express.json(), toNodeHandler(listener))),
  ],
])('the listener serves under %s', async (_, serverFor) => {
  const lines = [];
  const warn = silenced('warn');
  const { mirror, listener } = createBackend('s3cret', (line) => lines.push(line));
  const url = `${await listening(await serverFor(listener))}/notifications`;

  const kit = createTestKit({ strict: true, sender: createHttpSender(PATIENT) });
  await kit.simulator.setEndpoints('4', { notificationUrl: `${url}?key=s3cret` });
  const { id, request } = await orderLine(kit);
  await kit.simulator.advance({ by: 'P10D' });
  expect(lines).toEqual(['inprogress', 'completed'].map((state) => `Order ${request.externalId} is ${state}.`));
  expect(await mirror.get('productOrder', id)).toEqual(await kit.client.orders.get(id));

  const headers = { 'Content-Type': 'application/json' };
  expect((await fetch(`${url}?key=guess`, { method: 'POST', headers, body: '{}' })).status).toBe(401);
  expect((await fetch(`${url}?key=s3cret`, { method: 'POST', headers, body: '{}' })).status).toBe(400);
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('mwdk listener: unauthorized')],
    ['mwdk listener: refused: A notification needs eventId.'],
  ]);
});
